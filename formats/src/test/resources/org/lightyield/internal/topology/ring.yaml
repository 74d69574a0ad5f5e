version: 1
nodes:
  - {id: Málaga, lon: -4.42, lat: 36.72}
  - {id: Madrid, lon: -3.7, lat: 40.42}
  - {id: León, lon: -5.57, lat: 42.6}
  - {id: Sevilla, lon: -5.99, lat: 37.39}
links:
  - {from: Málaga, to: Madrid, km: 530.5}
  - {from: Madrid, to: León, km: 340}
  - {from: León, to: Sevilla, km: 670}
  - {from: Sevilla, to: Málaga, km: 205}
groups:
  - {id: duct, links: [Málaga-Madrid, [Málaga, Sevilla]]}
