# The PtrNet-RSA-80 benchmarks; the benchmark sets the topology and the load.
version: 1
network: {topology: nsfnet, slots: 80, lightpaths: bidirectional, routes: {kind: adaptive}}
traffic:
  - class: none
    erlangs: 1
    holding: 1h
    slots: [{value: 1, weight: 14}, {value: 2, weight: 3}, {value: 3, weight: 2}, {value: 4, weight: 1}]
online: {policy: look-ahead}
planner: {name: none}
run: {arrivals: 60000, warmup: 6h, replications: 8, trace: false}
