version: 1
network:
  topology:
    links:
      - {from: A, to: B, km: 100}
      - {from: B, to: C, km: 100}
      - {from: A, to: D, km: 200}
      - {from: D, to: C, km: 200}
  wavelengths: 2
  protection: shared
  lightpaths: directed
  routes: {kind: disjoint, metric: hops}
traffic: [{class: full, erlangs: 2, holding: 3h}, {class: best-effort-2, erlangs: 6, holding: 3h, beta: 2}]
planner: {name: search, every: 1h, afterFailure: false, boundEvery: 10}
pricing: {slaPerHour: 100, primary: 500, alpha: 0.5, beta: 2, per: 1h}
failures: {links: {mttf: 20h, mttr: 2h}, overlap: false}
run: {duration: 1d, warmup: 12h, interval: 12h, seed: 1, trace: true}
restoration:
  detection: 500us
  processing: 10us
  switching: 2ms
  perKm: 5us
  crossConnects: sequential
  revertive: true
online: {policy: fewest-channels}
