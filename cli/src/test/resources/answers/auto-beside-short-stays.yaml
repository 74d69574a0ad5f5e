# One move lets long customers in; the many short ones are on the opposite fibre.
network: {topology: {links: [{from: A, to: B, km: 100}, {from: A, to: C, km: 100}, {from: C, to: B, km: 100}]}, wavelengths: 1, routes: {kind: k-shortest, fixed: [{from: A, to: C, paths: [[A, C]]}]}}
pricing: {beta: auto, disruptionCost: 1000}
demands:
  - {id: old, from: A, to: B, class: none, primary: {path: [A, C, B], wavelength: 0}}
traffic: [{class: none, erlangs: 5, holding: 100h, pairs: [{from: A, to: C}]}, {class: none, erlangs: 0.5, holding: 5min, pairs: [{from: B, to: A}]}]
planner: {name: search, effort: 0.05}
run: {duration: 30d, replications: 3, trace: false}
sweep: {pricing.beta: [auto, 0.5, never]}
