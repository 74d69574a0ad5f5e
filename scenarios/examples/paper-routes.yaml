# The beta study on the paper's terms: two disjoint routes a pair, and nothing rearranged between
# re-plans. It meets the same requests as beta-study.yaml.
version: 1
name: paper-routes
network: {topology: nsfnet, wavelengths: 10}
pricing: {primary: 500, alpha: 0.5, per: 1h, disruptionCost: 500}
traffic:
  - {class: full, erlangs: 25, holding: 8h, patience: 1h}
  - {class: none, erlangs: 15, holding: 8h, patience: 1h}
  - {class: best-effort-2, erlangs: 70, holding: 8h, patience: 1h}
online: {retry: true}
planner: {name: search, every: 1h, effort: 0.5}
run: {duration: 7d, warmup: 2d, seed: 1, replications: 8, trace: false}
sweep: {pricing.beta: [auto, 0, 0.25, 0.5, 0.75, 1, 2, 3, never]}
baseline: {planner.name: none}
