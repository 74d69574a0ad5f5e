# Every request needs a backup, and none waits; the benchmark sets the load.
version: 1
network: {topology: nsfnet, wavelengths: 32, routes: {kind: adaptive}}
traffic: [{class: full, erlangs: 1, holding: 1h}]
online: {policy: look-ahead, rearrange: true}
planner: {name: none}
run: {arrivals: 40000, warmup: 8h, replications: 6, trace: false}
