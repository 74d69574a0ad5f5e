# One link is an M/G/W/W queue, whose blocking is Erlang B whatever the holding times.
version: 1
network: {topology: {nodes: [A, B], links: [{from: A, to: B, km: 100}]}}
traffic:
  - {class: none, erlangs: 30, holding: {distribution: lognormal, mean: 1h, cv: 1}, pairs: [{from: A, to: B}]}
planner: {name: none}
run: {duration: 30000h, warmup: 50h, replications: 10, trace: false}
sweep: {network.wavelengths: [10, 30, 40]}
