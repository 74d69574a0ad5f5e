# The setting of the published blocking figures; the benchmark sets the topology and the load.
version: 1
network:
  topology: nsfnet
  wavelengths: 40
  lightpaths: bidirectional
  routes: {kind: k-shortest, count: 5, metric: km}
traffic: [{class: none, erlangs: 180, holding: 1h}]
online: {policy: first-fit}
planner: {name: none}
run: {arrivals: 500000, warmup: 20h, replications: 10, trace: false}
