# The speed workload's network and load, with shared protection and failures.
version: 1
network: {topology: nsfnet, wavelengths: 16, routes: {kind: disjoint, metric: km}}
traffic: [{class: full, erlangs: 150, holding: 1h}]
planner: {name: none}
failures:
  links: {mttf: 90d, mttr: 12h}
  nodes: {mttf: 365d, mttr: 4h}
run: {arrivals: 20000000, trace: false}
