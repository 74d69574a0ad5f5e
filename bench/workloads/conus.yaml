# A million arrivals, 100 re-plans and failures; the benchmark sets the topology to CORONET CONUS.
version: 1
network: {topology: usnet, wavelengths: 80, routes: {metric: km}}
traffic:
  - {class: full, erlangs: 300, holding: 1h}
  - {class: none, erlangs: 200, holding: 1h}
  - {class: best-effort-2, erlangs: 500, holding: 1h}
planner: {name: search, every: 10h}
failures:
  links: {mttf: 90d, mttr: 12h}
  nodes: {mttf: 1y, mttr: 4h}
run: {arrivals: 1000000, warmup: 5h}
