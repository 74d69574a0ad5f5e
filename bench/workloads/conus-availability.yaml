# A thousand long-lived connections; the benchmark sets the topology to CORONET CONUS.
version: 1
network: {topology: usnet, wavelengths: 80, routes: {metric: km}}
traffic:
  - {class: full, erlangs: 300, holding: 30d}
  - {class: none, erlangs: 200, holding: 30d}
  - {class: best-effort-2, erlangs: 500, holding: 30d}
planner: {name: none}
failures:
  links: {cutsPer1000KmYear: 2.13, mttr: 12h}
  nodes: {mttf: 5y, mttr: 4h}
  overlap: true
run: {duration: 3y, warmup: 150d}
