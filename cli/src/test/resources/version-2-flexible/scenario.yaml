name: flexible
network:
  topology:
    nodes: [A, B, C, D, E]
    links:
      - {from: A, to: B, km: 100}
      - {from: B, to: C, km: 100}
      - {from: A, to: D, km: 200}
      - {from: D, to: E, km: 200}
      - {from: E, to: C, km: 200}
      - {from: B, to: D, km: 150}
  slots: 14
  guardSlots: 1
  modulations: [{name: 16QAM, bitsPerHz: 4, reachKm: 250}, {name: QPSK, bitsPerHz: 2}]
pricing: {beta: 0.1, disruptionCost: 100}
demands: [{id: gold, from: A, to: C, class: full, gbps: 50}]
traffic:
  - {class: full, erlangs: 2, holding: 2h, gbps: 50}
  -
    class: none
    erlangs: 6
    holding: 2h
    gbps: [{value: 25, weight: 2}, {value: 100, weight: 1}]
    pairs: [{from: A, to: C, weight: 3}, {from: A, to: B}, {from: E, to: B}]
  - {class: best-effort-2, erlangs: 5, holding: 2h, gbps: 50, profile: {daily: [0.5, 1.5]}}
planner: {name: search, every: 2h, effort: 0.01, migration: make-before-break}
failures: {links: {mttf: 12h, mttr: 1h}, nodes: {mttf: 60h, mttr: 1h}, overlap: true}
restoration: {dynamic: true, retries: 1}
run: {duration: 20h, warmup: 4h, replications: 2, interval: 5h}
baseline: {planner.name: none}
version: 1
