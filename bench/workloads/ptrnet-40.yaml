# The PtrNet-RSA-40 benchmarks in steady state; the benchmark sets the topology and the load.
version: 1
network: {topology: nsfnet, wavelengths: 40, lightpaths: bidirectional, routes: {kind: adaptive}}
traffic: [{class: none, erlangs: 1, holding: 1h}]
online: {policy: look-ahead}
planner: {name: none}
run: {arrivals: 200000, warmup: 10h, replications: 8, trace: false}
