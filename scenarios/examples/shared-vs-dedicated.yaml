# What does sharing backups gain in revenue, and what does it cost when failures overlap?
version: 1
name: shared-vs-dedicated
network: {topology: nsfnet, wavelengths: 16}
traffic:
  - {class: full, erlangs: 80, holding: 2d}
planner: {name: none}
failures:
  links: {cutsPer1000KmYear: 2.13, mttr: 24h}
  overlap: true
run: {duration: 5y, warmup: 10d, seed: 1, replications: 10, trace: false}
sweep:
  loadFactor: [0.5, 0.75, 1, 1.25, 1.5]
  network.protection: [dedicated, shared]
baseline: {network.protection: dedicated}
