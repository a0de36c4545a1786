# The paper's first counterexample: shortest job first is not the worst order.
# In this order the jobs end at 10; in the order J3, J1, J2, J4 they end at 12.
# The speeds and WCETs are the paper's. The periods are ours.
version: 1
name: shortest first is not the worst order
speeds: [1, 1]
modes:
  - name: jobs
    scheduler: fixed
    tasks:
      - {name: J1, wcet: 2, period: 100}
      - {name: J2, wcet: 3, period: 100}
      - {name: J3, wcet: 5, period: 100}
      - {name: J4, wcet: 7, period: 100}
