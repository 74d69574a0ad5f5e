version: 1
network:
  topology:
    nodes: [A, B, C, D, E]
    links:
      - {from: A, to: B, km: 100}
      - {from: B, to: C, km: 100}
      - {from: A, to: D, km: 200}
      - {from: D, to: E, km: 200}
      - {from: E, to: C, km: 200}
  wavelengths: 4
  protection: shared
  lightpaths: directed
  routes: {kind: disjoint, metric: hops}
demands:
  -
    id: gold
    from: A
    to: C
    class: full
    primary: {path: [A, B, C], wavelength: 0}
    backup: {path: [A, D, E, C], wavelength: 0}
  - {id: plain, from: A, to: C, class: none, primary: {path: [A, B, C], wavelength: 1}}
planner: {name: search, every: 4h, afterFailure: false, boundEvery: 10}
failures: {script: [{at: 10h, link: [B, C], repairAfter: 2h}], overlap: false}
run: {duration: 1d, warmup: 2h, interval: 12h, trace: true, seed: 1}
traffic: [{class: best-effort-2, erlangs: 6, holding: 3h}]
pricing: {primary: 500, alpha: 0.5, beta: 2, per: 1h}
restoration:
  detection: 500us
  processing: 10us
  switching: 2ms
  perKm: 5us
  crossConnects: sequential
  revertive: true
online: {policy: fewest-channels}
