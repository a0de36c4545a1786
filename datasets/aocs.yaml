# A satellite's attitude and orbit control system, in its nominal and survival modes.
# WCETs, periods, and which tasks run in which mode: OpenAADL/AADLib (BSD-3-Clause).
# Ours: every enablement deadline, the scheduler, the speeds, and the periods of
# telecommand_processing and manoeuvre_execution, which are aperiodic there. The
# source gives failure_detection_isolation a deadline of ten periods; it is capped.
version: 1
name: aocs
time_unit: ms
speeds: [1, 0.5]
modes:
  - name: nominal
    scheduler: dm
    tasks:
      - {name: attitude_control, wcet: 0.25, period: 0.5, enablement_deadline: 0.5}
      - {name: telecommand_processing, wcet: 0.1, period: 100, enablement_deadline: 10}
      - {name: manoeuvre_execution, wcet: 0.1, period: 1000, enablement_deadline: 100}
      - {name: telemetry_processing, wcet: 0.25, period: 2000, enablement_deadline: 100}
      - {name: failure_detection_isolation, wcet: 0.05, period: 60000, enablement_deadline: 10}
      - {name: failure_recovery, wcet: 0.05, period: 60000, enablement_deadline: 10}
      - {name: orbit_control, wcet: 0.25, period: 300000, enablement_deadline: 100}
  - name: survival
    scheduler: dm
    tasks:
      - {name: attitude_control, wcet: 0.25, period: 0.5, enablement_deadline: 1}
      - {name: telecommand_processing, wcet: 0.1, period: 100, enablement_deadline: 10}
      - {name: telemetry_processing, wcet: 0.25, period: 2000, enablement_deadline: 100}
