# The dear traffic cannot be served for as long as the run lasts.
network: {topology: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}]}, wavelengths: 10}
traffic:
  - {class: none, erlangs: 20, holding: 1h, price: 2000, pairs: [{from: A, to: C}]}
  - {class: none, admission: optional, erlangs: 6, holding: 1h, price: 500, pairs: [{from: A, to: B}]}
online: {policy: look-ahead}
planner: {name: none}
failures: {script: [{at: 1d, link: [B, C], repairAfter: 20d}]}
run: {duration: 20d, warmup: 1d, replications: 8, trace: false}
