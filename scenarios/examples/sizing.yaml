# How much more load do shared backups carry than dedicated ones? For lightyield size --find load.
version: 1
name: sizing
network: {topology: nsfnet, wavelengths: 16}
traffic: [{class: full, erlangs: 50, holding: 8h}]
planner: {name: none}
run: {arrivals: 20000, warmup: 2d, trace: false}
sweep:
  network.protection: [dedicated, shared]
  online.policy: [first-fit, fewest-channels]
