name: demands
network:
  topology: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: A, to: C, km: 300}]}
  wavelengths: 4
demands: [{id: gold, from: A, to: C, class: full, count: 2}, {from: A, to: B, class: none}]
version: 1
