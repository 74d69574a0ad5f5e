# A week of churn on NSFNET: three classes, hourly re-plans, and link and node failures.
version: 1
name: nsfnet-churn
network: {topology: nsfnet, wavelengths: 10, routes: {kind: adaptive}}
pricing: {primary: 500, alpha: 0.5, beta: auto, per: 1h, disruptionCost: 1000}
traffic:
  - {class: full, erlangs: 25, holding: 8h, patience: 1h}
  - {class: none, erlangs: 15, holding: 8h, patience: 1h}
  - {class: best-effort-2, erlangs: 50, holding: 8h, patience: 1h}
online: {policy: look-ahead, rearrange: true, retry: true}
planner: {name: search, every: 1h, effort: 0.15}
failures:                     # far more often than in life, so that one week shows some
  links: {mttf: 30d, mttr: 6h}
  nodes: {mttf: 120d, mttr: 2h}
  overlap: true
run: {duration: 7d, warmup: 2d, seed: 1, replications: 4}
