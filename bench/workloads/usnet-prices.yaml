# Several prices and holding times on USNET, on the paper's two routes; the benchmark sets the rest.
version: 1
network: {topology: usnet, wavelengths: 8}
pricing: {alpha: 0.5, disruptionCost: 500}
traffic:
  - {class: full, erlangs: 20, holding: 24h, price: 1000, patience: 1h}
  - {class: none, erlangs: 15, holding: 4h, price: 400, patience: 1h}
  - {class: best-effort-2, erlangs: 45, holding: 12h, price: 600, patience: 1h}
  - {class: best-effort-2, erlangs: 50, holding: 6h, price: 200, patience: 1h}
online: {retry: true}
planner: {name: search, every: 1h, effort: 0.5}
run: {duration: 5d, warmup: 4d, replications: 4, trace: false}
sweep: {pricing.beta: [0, 0.125, 0.25, 0.5, 1, 2, never]}
