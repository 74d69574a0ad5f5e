# backbone.yaml on a flexible grid; the benchmark sets the topology.
version: 1
network:
  topology: usnet
  slots: 384
  lightpaths: bidirectional
  modulations:
    - {name: 16QAM, bitsPerHz: 4, reachKm: 1200}
    - {name: 8QAM, bitsPerHz: 3, reachKm: 2400}
    - {name: QPSK, bitsPerHz: 2, reachKm: 4800}
  routes: {kind: adaptive}
pricing: {perGbps: 2, alpha: 0.5, beta: 1, per: 1d, disruptionCost: 500}
traffic:
  - {class: full, erlangs: 80, holding: 30d, patience: 1d, gbps: [100, 200, 400]}
  - {class: best-effort-2, erlangs: 200, holding: 30d, patience: 1d, gbps: [100, 200, 400]}
online: {policy: look-ahead, rearrange: true}
planner: {name: search, every: 1d, effort: 0.15}
failures: {links: {cutsPer1000KmYear: 2.13, mttr: 12h}, overlap: true}
run: {duration: 1y, warmup: 150d, replications: 1, trace: false}
