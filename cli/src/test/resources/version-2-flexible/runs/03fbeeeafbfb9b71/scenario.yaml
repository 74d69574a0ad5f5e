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
  disjoint: node
  partialProtection: false
  protection: shared
  slotGHz: 12.5
  lightpaths: directed
  routes: {kind: disjoint, metric: hops}
pricing: {beta: 0.1, disruptionCost: 100, primary: 500, alpha: 0.5, per: 1h}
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
planner:
  name: search
  every: 2h
  effort: 0.01
  migration: make-before-break
  afterFailure: false
  boundEvery: 10
failures: {links: {mttf: 12h, mttr: 1h}, nodes: {mttf: 60h, mttr: 1h}, overlap: true}
restoration:
  dynamic: true
  retries: 1
  detection: 500us
  processing: 10us
  switching: 2ms
  perKm: 5us
  crossConnects: sequential
  revertive: true
  computation: 50ms
run: {duration: 20h, warmup: 4h, interval: 5h, seed: 1, trace: true}
version: 1
online: {policy: fewest-channels, rearrange: false}
