version: 1
name: version-1-sweep
network:
  topology:
    links:
      - {from: A, to: B, km: 100}
      - {from: B, to: C, km: 100}
      - {from: A, to: D, km: 200}
      - {from: D, to: C, km: 200}
  wavelengths: 2
traffic: [{class: full, erlangs: 2, holding: 3h}, {class: best-effort-2, erlangs: 6, holding: 3h, beta: 1}]
planner: {name: search, every: 1h}
pricing: {slaPerHour: 100}
failures: {links: {mttf: 20h, mttr: 2h}}
run: {duration: 1d, warmup: 12h, interval: 12h, replications: 2}
sweep: {traffic.1.beta: [2, 0]}
