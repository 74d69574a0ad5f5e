# Which beta should I use? Every value meets the same requests, and pays the same true cost for
# each connection that it moves or drops.
version: 1
name: beta-study
network: {topology: nsfnet, wavelengths: 10, routes: {kind: adaptive}}
pricing: {primary: 500, alpha: 0.5, per: 1h, disruptionCost: 500}
traffic:
  - {class: full, erlangs: 25, holding: 8h, patience: 1h}
  - {class: none, erlangs: 15, holding: 8h, patience: 1h}
  - {class: best-effort-2, erlangs: 70, holding: 8h, patience: 1h}
online: {policy: look-ahead, rearrange: true, retry: true}
planner: {name: search, every: 1h, effort: 0.15}
run: {duration: 7d, warmup: 2d, seed: 1, replications: 8, trace: false}
sweep: {pricing.beta: [auto, 0, 0.25, 0.5, 1, 2, never]}
baseline: {planner.name: none}
