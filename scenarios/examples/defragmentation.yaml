# What does defragmentation earn, and at which beta? With beta: never the planner may admit waiting
# requests and move backups, but no primary; whatever a lower beta gains over it comes from moves.
version: 1
name: defragmentation
network:
  topology: nsfnet
  slots: 320                  # 4 THz
  guardSlots: 1
  lightpaths: bidirectional
  modulations:
    - {name: 16QAM, bitsPerHz: 4, reachKm: 1200}
    - {name: 8QAM, bitsPerHz: 3, reachKm: 2400}
    - {name: QPSK, bitsPerHz: 2, reachKm: 4800}
    - {name: BPSK, bitsPerHz: 1, reachKm: 9600}
  routes: {kind: adaptive, count: 2, backups: 2}
pricing: {byGbps: {100: 500, 200: 900, 400: 1600}, alpha: 0.5, per: 1h, disruptionCost: 500}
traffic:
  - {class: full, erlangs: 40, holding: 8h, patience: 1h, gbps: [100, 200, 400]}
  - {class: none, erlangs: 200, holding: 8h, patience: 1h, gbps: [100, 200, 400], admission: optional}
online: {policy: look-ahead, rearrange: true, retry: true}
planner: {name: search, every: 1h, effort: 0.15}
run: {duration: 3d, warmup: 40h, seed: 1, replications: 4, trace: false}
sweep: {pricing.beta: [auto, 0, 0.25, 1, 4, never]}
baseline: {pricing.beta: never}
