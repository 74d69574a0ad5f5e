network:
  topology:
    nodes:
      - {id: A, lon: 0, lat: 45}
      - {id: B, lon: 2, lat: 45}
      - {id: C, lon: 4, lat: 45}
      - {id: D, lon: 2, lat: 47}
    links:
      - {from: A, to: B, km: 160}
      - {from: B, to: C, km: 160}
      - {from: A, to: D, km: 280}
      - {from: D, to: C, km: 280}
  wavelengths: 2
  bands: [C]
  links: [{link: [A, B], fibres: 2}]
  disjoint: node
  partialProtection: false
  protection: shared
  lightpaths: directed
  routes: {kind: disjoint, metric: hops}
pricing: {primary: 100, per: 1d, currency: EUR, discountRate: 0.08, slaPerHour: 2, alpha: 0.5, beta: 2}
costs: {purchase: true, transponder: 500}
demands: [{id: gold, from: A, to: C, class: full, until: 200d, restoreWithin: 60ms}]
traffic:
  - {name: orders, class: none, admission: optional, rate: {count: 8, per: 1y}, holding: never}
  - {name: churn, class: full, erlangs: 4, holding: 30d}
upgrades:
  - {at: 60d, link: [B, C], addFibres: 1, capex: 1000, capexPerKm: 5}
  - {at: 120d, link: all, addBand: L, capex: 700}
  - {at: 180d, addLink: {from: B, to: D, km: 220}, capex: 9000}
planner: {name: search, every: 90d, effort: 0.05, migration: instant, afterFailure: false, boundEvery: 10}
failures: {links: {mttf: 200d, mttr: 12h}, overlap: false}
run: {duration: 1y, interval: 0.5y, timing: true, start: empty, warmup: 0h, seed: 1, trace: true}
version: 1
restoration:
  detection: 500us
  processing: 10us
  switching: 2ms
  perKm: 5us
  crossConnects: sequential
  revertive: true
  dynamic: false
online: {policy: fewest-channels, rearrange: false}
