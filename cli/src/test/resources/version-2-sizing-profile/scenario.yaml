network: {topology: {links: [{from: A, to: B, km: 100}]}, wavelengths: 10}
traffic: [{class: none, erlangs: 2, holding: 1h, pairs: [{from: A, to: B}], profile: {daily: [2, 2]}}]
planner: {name: none}
run: {arrivals: 1000, warmup: 10h, interval: 1y}
name: size-erlang-ignores-profile
version: 1
