# AUM-MSO as printed passes its own validity test here, and misses a deadline.
# Request "new" at 0: A is enabled at 1 and B at 9, and B ends at 22.5 although it
# is due at 22. Every number is ours.
version: 1
name: AUM-MSO counterexample under DM
speeds: [1, 2]
modes:
  - name: old
    scheduler: dm
    tasks:
      - {name: short, wcet: 2, period: 50}
      - {name: long, wcet: 17, period: 100}
  - name: new
    scheduler: dm
    tasks:
      - {name: A, wcet: 12, period: 12, enablement_deadline: 2}
      - {name: B, wcet: 19, period: 13, enablement_deadline: 10}
transitions:
  - {from: old, to: new}
