network: {topology: {links: [{from: A, to: B, km: 100}]}, slots: 10}
traffic:
  - {class: none, erlangs: 5, holding: 1h, slots: 6, price: 6000, pairs: [{from: A, to: B}]}
  - {class: none, admission: optional, erlangs: 1, holding: 1h, slots: 1, price: 700, pairs: [{from: A, to: B}]}
planner: {name: none}
run: {duration: 200d, warmup: 1d, replications: 8, trace: false}
sweep: {online.policy: [first-fit, look-ahead]}
