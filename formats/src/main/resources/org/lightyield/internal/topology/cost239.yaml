# COST 239: 11 nodes, 26 links. Links and lengths as in XLRON's cost239_ptrnet_published, whose
# numbered nodes are given here the cities that fit those lengths.
version: 1
nodes:
  - {id: Copenhagen, lon: 12.57, lat: 55.68}
  - {id: London, lon: -0.13, lat: 51.51}
  - {id: Amsterdam, lon: 4.9, lat: 52.37}
  - {id: Berlin, lon: 13.4, lat: 52.52}
  - {id: Brussels, lon: 4.35, lat: 50.85}
  - {id: Luxembourg, lon: 6.13, lat: 49.61}
  - {id: Prague, lon: 14.42, lat: 50.09}
  - {id: Paris, lon: 2.35, lat: 48.86}
  - {id: Zurich, lon: 8.54, lat: 47.38}
  - {id: Vienna, lon: 16.37, lat: 48.21}
  - {id: Milan, lon: 9.19, lat: 45.46}
links:
  - {from: Copenhagen, to: London, km: 1310}
  - {from: Copenhagen, to: Amsterdam, km: 760}
  - {from: Copenhagen, to: Berlin, km: 390}
  - {from: Copenhagen, to: Prague, km: 740}
  - {from: London, to: Amsterdam, km: 550}
  - {from: London, to: Brussels, km: 390}
  - {from: London, to: Paris, km: 450}
  - {from: Amsterdam, to: Berlin, km: 660}
  - {from: Amsterdam, to: Brussels, km: 210}
  - {from: Amsterdam, to: Luxembourg, km: 390}
  - {from: Berlin, to: Prague, km: 340}
  - {from: Berlin, to: Paris, km: 1090}
  - {from: Berlin, to: Vienna, km: 660}
  - {from: Brussels, to: Luxembourg, km: 220}
  - {from: Brussels, to: Paris, km: 294}
  - {from: Brussels, to: Milan, km: 900}
  - {from: Luxembourg, to: Prague, km: 730}
  - {from: Luxembourg, to: Paris, km: 350}
  - {from: Luxembourg, to: Zurich, km: 350}
  - {from: Prague, to: Zurich, km: 560}
  - {from: Prague, to: Vienna, km: 320}
  - {from: Paris, to: Zurich, km: 600}
  - {from: Paris, to: Milan, km: 820}
  - {from: Zurich, to: Vienna, km: 730}
  - {from: Zurich, to: Milan, km: 320}
  - {from: Vienna, to: Milan, km: 820}
