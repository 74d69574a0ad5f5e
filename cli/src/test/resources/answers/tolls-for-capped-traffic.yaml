# Two wavelengths on A-B cap the full traffic, so it needs little of A-C.
network: {topology: {links: [{from: A, to: B, km: 100}, {from: A, to: C, km: 100}, {from: C, to: B, km: 100}]}, wavelengths: 10, links: [{link: [A,B], wavelengths: 2}], routes: {fixed: [{from: A, to: C, paths: [[A, C]]}]}}
traffic:
  - {class: full, erlangs: 30, holding: 1h, price: 3000, pairs: [{from: A, to: B}]}
  - {class: none, admission: optional, erlangs: 5, holding: 1h, price: 500, pairs: [{from: A, to: C}]}
planner: {name: none}
run: {duration: 50d, warmup: 1d, replications: 4, trace: false}
sweep: {online.policy: [first-fit, look-ahead]}
