# One link, whose blocking is Erlang B; the load factor is the load.
version: 1
network: {topology: {nodes: [A, B], links: [{from: A, to: B, km: 100}]}, wavelengths: 40}
traffic: [{class: none, erlangs: 1, holding: 1h, pairs: [{from: A, to: B}]}]
planner: {name: none}
run: {arrivals: 20000, warmup: 10h}
