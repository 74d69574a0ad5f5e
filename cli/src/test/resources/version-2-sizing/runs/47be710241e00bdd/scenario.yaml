network:
  topology: {links: [{from: A, to: B, km: 100}]}
  wavelengths: 5
  disjoint: node
  partialProtection: false
  protection: shared
  lightpaths: directed
  routes: {kind: disjoint, metric: hops}
traffic: [{class: none, erlangs: 3, holding: 1h, pairs: [{from: A, to: B}]}]
planner: {name: none, migration: instant, every: 1h, afterFailure: false, boundEvery: 10}
run: {arrivals: 1000, warmup: 10h, interval: 1y, trace: false, seed: 1}
loadFactor: 1.68179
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
