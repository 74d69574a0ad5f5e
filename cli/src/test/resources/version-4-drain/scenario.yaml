network:
  topology:
    links:
      - {from: A, to: B, km: 80}
      - {from: A, to: C, km: 90}
      - {from: B, to: C, km: 70}
      - {from: A, to: D, km: 60}
      - {from: D, to: B, km: 60}
      - {from: D, to: C, km: 90}
  wavelengths: 4
  fibres: 2
  disjoint: node
  partialProtection: false
  protection: shared
  lightpaths: directed
  routes: {kind: disjoint, metric: hops}
demands:
  -
    id: ab
    from: A
    to: B
    class: full
    primary: {path: [A, B], wavelength: 0, fibres: [1]}
    backup: {path: [A, D, B], wavelength: 0, fibres: [0, 0]}
  -
    id: ac
    from: A
    to: C
    class: full
    primary: {path: [A, C], wavelength: 0}
    backup: {path: [A, D, C], wavelength: 0, fibres: [0, 0]}
    price: 1200.5
  -
    id: bc
    from: B
    to: C
    class: full
    primary: {path: [B, C], wavelength: 0}
    backup: {path: [B, A, C], wavelength: 1}
    until: 2d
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
planner: {migration: instant, name: hybrid, every: 1h, afterFailure: false, boundEvery: 10}
online: {policy: fewest-channels, rearrange: false}
run: {start: empty, warmup: 0h, duration: 7d, seed: 1, trace: true}
