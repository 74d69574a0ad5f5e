network:
  topology:
    nodes:
      - {id: A, lon: 0, lat: 45}
      - {id: B, lon: 2, lat: 45}
      - {id: C, lon: 4, lat: 45}
      - {id: D, lon: 0, lat: 50}
      - {id: E, lon: 4, lat: 50}
    links:
      - {from: A, to: B, km: 160}
      - {from: B, to: C, km: 160}
      - {from: A, to: D, km: 640}
      - {from: D, to: E, km: 480}
      - {from: E, to: C, km: 640}
  slots: 20
  optics: {powerDbm: 0.0, powerRule: true, marginDb: 2.0}
  modes:
    - {name: 200G, gbps: 200, slots: 4, osnrDb: 20.5}
    - {name: 100G, gbps: 100, slots: 4, osnrDb: 12, reachKm: 1500}
  regenerators: {sites: [D, E], perSite: 4}
  disjoint: node
  partialProtection: false
  protection: shared
  lightpaths: directed
  slotGHz: 12.5
  guardSlots: 0
  firstTHz: 191.325
  routes: {kind: disjoint, metric: hops}
pricing:
  perGbps: 2
  beta: 0.1
  disruptionCost: 40
  slaPerHour: 100
  sla: {window: 2h, credits: [{below: 0.999, share: 0.1}, {below: 0.9, share: 0.25}]}
  primary: 500
  alpha: 0.5
  per: 1h
costs: {transponder: {200G: 30, 100G: 20}, regenerator: 15, per: 1h}
demands: [{id: gold, from: A, to: C, class: full, gbps: 200, restoreWithin: 30ms}]
traffic: [{class: best-effort-2, erlangs: 4, holding: 3h, gbps: 100}]
planner: {name: none, migration: instant, every: 1h, afterFailure: false, boundEvery: 10}
run: {duration: 10h, warmup: 10h, seed: 1, trace: true}
restoration:
  queueing: true
  detection: 500us
  processing: 10us
  switching: 2ms
  perKm: 5us
  crossConnects: sequential
  revertive: true
  atOnce: 1
  dynamic: false
version: 1
online: {policy: fewest-channels, rearrange: false}
