# A Lightyield scenario. Check it with `lightyield validate FILE`, run it with `lightyield run FILE`.
# Times need a unit: us, ms, s, min, h, d, w or y. `lightyield schema` describes every key.
version: 1

network:
  topology: nsfnet            # nsfnet, cost239, usnet, a file, or {nodes: [...], links: [...]}
  wavelengths: 10
  routes: {kind: adaptive}    # or disjoint, the paper's two; or {kind: k-shortest, count: 3, metric: km}
  # lightpaths: bidirectional
  # protection: 1+1           # or dedicated; by default backups are shared
  # For a flexible grid, write `slots: 320` in place of wavelengths, and give traffic `slots: [3, 8]`.
  # For `gbps: [100, 400]`, add `modulations: [{name: QPSK, bitsPerHz: 2, reachKm: 4800}]` here.

pricing:
  primary: 500                # what a connection earns in each `per`
  per: 1h
  alpha: 0.5                  # a backup earns this share on top
  beta: auto                  # move a primary only if the gain should repay its cost; or a number, in prices
  disruptionCost: 1000        # what a move or a drop really costs

traffic:                      # classes: full, none, best-effort-1, best-effort-2
  - {class: full, erlangs: 25, holding: 8h, patience: 1h}
  - {class: best-effort-2, erlangs: 60, holding: 8h, patience: 1h}

# demands:                    # permanent connections, and what `lightyield plan` plans
#   - {from: Seattle, to: Princeton, class: full, count: 2}

online:
  policy: look-ahead          # also fewest-channels, first-fit and the other textbook ones
  rearrange: true             # idle backups make way for arrivals, and missing ones are found
  retry: true                 # a waiting request is tried again whenever room frees

planner:
  name: search                # search is quickest; also hybrid, exact, multistage, none
  every: 1h
  effort: 0.15                # more gives better plans, and takes longer
  migration: make-before-break    # moves are made in order, and cost downtime; or no-break, instant

failures:
  links: {mttf: 60d, mttr: 12h}
  overlap: true               # elements fail independently, so a backup can be down too
  # script: [{at: 3d, link: [Boulder, Lincoln], repairAfter: 6h}]

run:
  start: steady               # begin with connections and failures as at a random instant; or empty
  warmup: 1d                  # not measured; it gives the planner time to take effect
  duration: 7d
  seed: 1
  replications: 4

# sweep: {pricing.beta: [auto, 0, 1, 2, never]}
