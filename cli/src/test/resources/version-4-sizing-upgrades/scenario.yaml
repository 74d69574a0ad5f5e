name: buy
network: {topology: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}]}, wavelengths: 2}
traffic:
  -
    class: none
    erlangs: 4
    holding: 20d
    pairs: [{from: A, to: B}]
    profile: {growth: {factor: 1.5, per: 1y}}
pricing: {primary: 100, per: 1d, discountRate: 0.08}
planner: {name: none}
upgradeOptions: [{addFibres: 1, capex: 5000, capexPerKm: 10}]
run: {duration: 2y, trace: false}
version: 1
