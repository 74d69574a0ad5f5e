# Five ways to survive a cut, on the same requests and the same cuts. A backup earns nothing here,
# so protection pays only by the downtime that it saves. Sources that restore at the same instant
# pick the same channels, so they get retries enough for a route, and not that race, to decide.
version: 1
name: recovery-schemes
network: {topology: nsfnet, wavelengths: 16, routes: {kind: k-shortest, count: 3, backups: 3}}
pricing: {primary: 500, alpha: 0, slaPerHour: 10000}
traffic:
  - {class: full, erlangs: 90, holding: 7d}
planner: {name: none}
failures:
  links: {cutsPer1000KmYear: 2.13, mttr: 12h}
  overlap: true
run: {duration: 10y, warmup: 35d, seed: 1, replications: 10, trace: false}
cases:
  unprotected: {traffic.0.class: none}
  restoration: {traffic.0.class: none, restoration.dynamic: true, restoration.retries: 30}
  shared: {network.protection: shared}
  dedicated: {network.protection: dedicated}
  1+1: {network.protection: 1+1}
sweep: {case: [unprotected, restoration, shared, dedicated, 1+1]}
