# 100,000 arrivals, nearly each of a new pair; the benchmark sets the topology to Kdl.
version: 1
network: {topology: usnet, wavelengths: 80, defaultKm: 100}
traffic:
  - {class: full, erlangs: 200, holding: 1h}
  - {class: best-effort-1, erlangs: 300, holding: 1h}
planner: {name: none}
run: {arrivals: 100000, warmup: 5h}
