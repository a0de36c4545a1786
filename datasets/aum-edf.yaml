# AUM-MSO as printed passes its own validity test here, and misses a deadline.
# Request "new" at 0: a1 and a2 are enabled at 1, b1 and b2 at 12, and a2 ends at
# 23 although it is due at 21. Every number is ours.
version: 1
name: AUM-MSO counterexample under EDF
speeds: [1, 1]
modes:
  - name: old
    scheduler: edf
    tasks:
      - {name: short, wcet: 1, period: 100}
      - {name: long, wcet: 12, period: 100}
  - name: new
    scheduler: edf
    tasks:
      - {name: a1, wcet: 10, period: 20, enablement_deadline: 7}
      - {name: a2, wcet: 10, period: 20, enablement_deadline: 7}
      - {name: b1, wcet: 2, period: 8, enablement_deadline: 13}
      - {name: b2, wcet: 2, period: 8, enablement_deadline: 13}
transitions:
  - {from: old, to: new}
