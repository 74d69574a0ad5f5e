# A week of churn on NSFNET, with a quiet weekend: what do hourly re-plans gain, and what do backups recover?
version: 1
name: nsfnet-churn
network: {topology: nsfnet, wavelengths: 10, routes: {kind: adaptive}}
pricing: {primary: 500, alpha: 0.5, beta: auto, per: 1h, disruptionCost: 500}
traffic:
  - {class: full, erlangs: 25, holding: 8h, patience: 1h}
  - {class: none, erlangs: 15, holding: 8h, patience: 1h}
  - {class: best-effort-2, erlangs: 60, holding: 8h, patience: 1h, profile: {weekly: [1, 1, 1, 1, 1, 0.5, 0.5]}}
online: {policy: look-ahead, rearrange: true, retry: true}
planner: {name: search, every: 1h, effort: 0.15}
failures:                     # far more often than in life, so that one week shows enough of them
  links: {mttf: 5d, mttr: 1h}
  overlap: true
run: {start: steady, warmup: 1d, duration: 7d, seed: 1, replications: 4}
baseline: {planner.name: none}
