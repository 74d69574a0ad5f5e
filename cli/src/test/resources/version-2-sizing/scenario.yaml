name: load
network: {topology: {links: [{from: A, to: B, km: 100}]}, wavelengths: 4}
traffic: [{class: none, erlangs: 3, holding: 1h, pairs: [{from: A, to: B}]}]
planner: {name: none}
run: {arrivals: 1000, warmup: 10h, interval: 1y}
sweep: {network.wavelengths: [4, 5]}
version: 1
