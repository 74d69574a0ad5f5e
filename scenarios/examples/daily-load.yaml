# Four weeks in which business traffic follows the working day, best-effort traffic grows by 10% a
# week, and a new customer's unprotected traffic starts on day 16.
version: 1
name: daily-load
network: {topology: cost239, wavelengths: 8}
traffic:
  - class: full
    erlangs: 50
    holding: 3h
    matrix: gravity
    profile:
      daily: [0.3, 0.2, 0.6, 1.6, 1.8, 1.6, 1.2, 0.7]   # three hours each, from midnight
      weekly: [1, 1, 1, 1, 1, 0.4, 0.4]
  - class: best-effort-2
    erlangs: 90
    holding: {distribution: lognormal, mean: 6h, cv: 1}
    profile: {growth: {factor: 1.1, per: 1w}}
  - class: none
    erlangs: 30
    holding: 6h
    profile: {steps: [{at: 0h, factor: 0}, {at: 16d, factor: 1}]}
online: {retry: true}
planner: {name: search, every: 6h, effort: 0.2}
run: {duration: 4w, warmup: 2d, seed: 1, replications: 4}
