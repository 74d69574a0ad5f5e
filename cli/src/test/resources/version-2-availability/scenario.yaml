network:
  topology: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: A, to: C, km: 300}]}
  wavelengths: 4
  disjoint: node
  partialProtection: false
  protection: shared
  lightpaths: directed
  routes: {kind: disjoint, metric: hops}
demands: [{id: gold, from: A, to: C, class: full}]
traffic: [{class: best-effort-1, erlangs: 6, holding: 8h}]
planner: {name: none, migration: instant, every: 1h, afterFailure: false, boundEvery: 10}
failures: {links: {mttf: 90d, mttr: 12h}, nodes: {mttf: 5y, mttr: 4h}, overlap: true}
run: {duration: 7d, warmup: 2d, seed: 1, trace: true}
version: 1
pricing: {primary: 500, alpha: 0.5, beta: 2, per: 1h}
restoration:
  detection: 500us
  processing: 10us
  switching: 2ms
  perKm: 5us
  crossConnects: sequential
  revertive: true
  dynamic: false
online: {policy: fewest-channels, rearrange: false}
