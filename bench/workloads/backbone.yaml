# A year of daily re-plans with the starter's policy and planner; the benchmark sets the topology.
version: 1
network: {topology: usnet, wavelengths: 80, routes: {kind: adaptive}}
pricing: {primary: 500, alpha: 0.5, beta: 1, per: 1d, disruptionCost: 500}
traffic:
  - {class: full, erlangs: 250, holding: 30d, patience: 1d}
  - {class: none, erlangs: 150, holding: 30d, patience: 1d}
  - {class: best-effort-2, erlangs: 500, holding: 30d, patience: 1d}
online: {policy: look-ahead, rearrange: true}
planner: {name: search, every: 1d, effort: 0.15}
failures: {links: {cutsPer1000KmYear: 2.13, mttr: 12h}, overlap: true}
run: {duration: 1y, warmup: 150d, replications: 1, trace: false}
