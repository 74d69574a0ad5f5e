# The link that matters fails seldom, and the other often, with the same repair time.
network: {topology: {links: [{from: A, to: B, km: 100},{from: C, to: B, km: 100}]}, wavelengths: 100}
demands: [{from: A, to: B, class: none, count: 99, price: 5000},{from: C, to: B, class: none}]
planner: {name: none}
failures: {links: {mttf: 20d, mttr: 12h}, overrides: [{link: [A,B], mttf: 10y}], overlap: true}
run: {duration: 1y, warmup: 30d, replications: 10, trace: false}
