# Runs with both plug-ins of this folder: lightyield run scenario.yaml --plugin example-plugin.jar
version: 1
name: plugin-example
network: {topology: nsfnet, wavelengths: 8}
traffic:
  - {class: full, erlangs: 20, holding: 8h}
  - {class: best-effort-2, erlangs: 30, holding: 8h, price: 800}
  - {class: best-effort-2, erlangs: 30, holding: 8h, price: 200}
online: {policy: trunk-reservation, options: {reserve: 2}}
planner: {name: dearest-first, every: 1h, options: {floor: 500}}
failures:
  links: {mttf: 30d, mttr: 6h}
run: {duration: 14d, warmup: 2d, replications: 3, trace: true}
