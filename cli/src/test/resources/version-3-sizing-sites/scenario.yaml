name: sites
network:
  topology:
    links:
      - {from: A, to: B, km: 400}
      - {from: B, to: C, km: 400}
      - {from: C, to: D, km: 400}
      - {from: D, to: E, km: 400}
      - {from: E, to: F, km: 400}
      - {from: F, to: G, km: 400}
  wavelengths: 4
  reachKm: 900
  regenerators: {sites: all}
traffic: [{class: none, erlangs: 2, holding: 2h}]
planner: {name: none}
version: 1
