# Links that fail independently, each up for a share a = 90 / (90 + 10) of the time.
version: 1
network:
  topology:
    nodes: [A, B, C, D, E]
    links:
      - {from: A, to: B, km: 100}
      - {from: B, to: C, km: 100}
      - {from: A, to: D, km: 200}
      - {from: D, to: E, km: 200}
      - {from: E, to: C, km: 200}
  wavelengths: 2
  protection: dedicated
demands:
  - {from: A, to: C, class: none, primary: {path: [A, B, C], wavelength: 0}}
  - {from: A, to: C, class: full,
     primary: {path: [A, B, C], wavelength: 1}, backup: {path: [A, D, E, C], wavelength: 1}}
planner: {name: none}
failures: {links: {mttf: 90h, mttr: 10h}, overlap: true}
run: {duration: 100y, warmup: 10d, replications: 10, trace: false}
