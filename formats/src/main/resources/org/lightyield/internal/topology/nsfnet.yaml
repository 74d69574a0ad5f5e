# NSFNET: 14 nodes, 21 links. Sites and lengths as in Net2Plan's NSFNet_N14_E42.n2p, which cites
# Ramaswami and Sivarajan, IEEE JSAC 14(5), 1996.
version: 1
nodes:
  - {id: Seattle, lon: -122.29, lat: 47.66}
  - {id: PaloAlto, lon: -122.16, lat: 37.44}
  - {id: SanDiego, lon: -117.24, lat: 32.89}
  - {id: SaltLakeCity, lon: -111.84, lat: 40.77}
  - {id: Boulder, lon: -105.27, lat: 39.98}
  - {id: Houston, lon: -95.36, lat: 29.76}
  - {id: Lincoln, lon: -96.7, lat: 40.82}
  - {id: Champaign, lon: -88.23, lat: 40.11}
  - {id: Pittsburgh, lon: -80.0, lat: 40.44}
  - {id: Atlanta, lon: -84.38, lat: 33.75}
  - {id: AnnArbor, lon: -83.71, lat: 42.29}
  - {id: Ithaca, lon: -76.48, lat: 42.44}
  - {id: Princeton, lon: -74.65, lat: 40.35}
  - {id: CollegePark, lon: -76.94, lat: 38.99}
links:
  - {from: Seattle, to: PaloAlto, km: 1100}
  - {from: Seattle, to: SanDiego, km: 1600}
  - {from: Seattle, to: Champaign, km: 2800}
  - {from: PaloAlto, to: SanDiego, km: 600}
  - {from: PaloAlto, to: SaltLakeCity, km: 1000}
  - {from: SanDiego, to: Houston, km: 2000}
  - {from: SaltLakeCity, to: Boulder, km: 600}
  - {from: SaltLakeCity, to: AnnArbor, km: 2400}
  - {from: Boulder, to: Houston, km: 1100}
  - {from: Boulder, to: Lincoln, km: 800}
  - {from: Houston, to: Atlanta, km: 1200}
  - {from: Houston, to: CollegePark, km: 2000}
  - {from: Lincoln, to: Champaign, km: 700}
  - {from: Champaign, to: Pittsburgh, km: 700}
  - {from: Pittsburgh, to: Atlanta, km: 900}
  - {from: Pittsburgh, to: Ithaca, km: 500}
  - {from: Pittsburgh, to: Princeton, km: 500}
  - {from: AnnArbor, to: Ithaca, km: 800}
  - {from: AnnArbor, to: Princeton, km: 800}
  - {from: Ithaca, to: CollegePark, km: 300}
  - {from: Princeton, to: CollegePark, km: 300}
