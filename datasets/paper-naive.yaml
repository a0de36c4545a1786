# The paper's second counterexample: the bound for identical processors, carried
# over naively, gives 1.194175, but these jobs end at 1.19504.
# The speeds and WCETs are the paper's. The periods are ours.
version: 1
name: the naive bound is unsafe
speeds: [1, 2, 100]
modes:
  - name: jobs
    scheduler: fixed
    tasks:
      - {name: J1, wcet: 10, period: 100}
      - {name: J2, wcet: 10, period: 100}
      - {name: J3, wcet: 100, period: 100}
