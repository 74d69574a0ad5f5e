# Does protection pay on a continental backbone, once its equipment is paid for?
# All prices are assumptions: put in your own. A backup earns nothing here, so it pays
# only by the downtime that it saves.
version: 1
name: equipment
network:
  topology: usnet
  slots: 384
  lightpaths: bidirectional
  routes: {kind: k-shortest, metric: km, count: 3, backups: 3}
  optics: {}
  modes: openroadm
  regenerators: {sites: all}
pricing: {perGbps: 2, alpha: 0, per: 1d, slaPerHour: 500}
costs: {transponder: 40, regenerator: 60, per: 1d}
traffic:
  - {class: full, erlangs: 60, holding: 30d, gbps: [200, 400]}
planner: {name: none}
failures:
  links: {cutsPer1000KmYear: 2.13, mttr: 12h}
  overlap: true
run: {duration: 30y, warmup: 150d, seed: 1, replications: 20, trace: false}
cases:
  unprotected: {traffic.0.class: none}
  restoration: {traffic.0.class: none, restoration.dynamic: true, restoration.keepTrying: true}
  shared: {network.protection: shared}
  shared channels only: {network.regenerators.shared: false}
  dedicated: {network.protection: dedicated}
  1+1: {network.protection: 1+1}
sweep: {case: [unprotected, restoration, shared, shared channels only, dedicated, 1+1]}
