# The DeepRMSA and GCN-RMSA benchmarks; the benchmark sets the topology and the nominal load.
# Holding times are drawn again until below twice their mean, so the true load is 0.68696 of it.
version: 1
network:
  topology: nsfnet
  slots: 100
  guardSlots: 1
  modulations:
    - {name: 16QAM, bitsPerHz: 4, reachKm: 625}
    - {name: 8QAM, bitsPerHz: 3, reachKm: 1250}
    - {name: QPSK, bitsPerHz: 2, reachKm: 2500}
    - {name: BPSK, bitsPerHz: 1}
  routes: {kind: adaptive}
traffic: [{class: none, erlangs: 0.68696, holding: {mean: 1h, below: 2h}, gbps: {from: 25, to: 100}}]
online: {policy: look-ahead}
planner: {name: none}
run: {arrivals: 60000, warmup: 6h, replications: 8, trace: false}
