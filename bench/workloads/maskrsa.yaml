# The MaskRSA benchmarks; the benchmark sets the topology and the load.
version: 1
network:
  topology: nsfnet
  slots: 80
  lightpaths: bidirectional
  modulations:
    - {name: 16QAM, bitsPerHz: 4, reachKm: 625}
    - {name: 8QAM, bitsPerHz: 3, reachKm: 1250}
    - {name: QPSK, bitsPerHz: 2, reachKm: 2500}
    - {name: BPSK, bitsPerHz: 1}
  routes: {kind: adaptive}
traffic: [{class: none, erlangs: 1, holding: 1h, gbps: {from: 25, to: 50}}]
online: {policy: look-ahead}
planner: {name: none}
run: {arrivals: 60000, warmup: 6h, replications: 8, trace: false}
