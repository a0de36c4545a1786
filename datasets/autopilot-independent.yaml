# autopilot.yaml with the five tasks that every mode has left running through each
# change, for the offset protocol.
# WCETs, periods, and which tasks run in which mode: OpenAADL/AADLib (BSD-3-Clause).
# Ours: every enablement deadline, the three deadlines of 100, the scheduler and the chip.
version: 1
name: autopilot with mode-independent tasks
time_unit: ms
speeds: mt8173
modes:
  - name: "*"
    tasks:
      - {name: radio_control, wcet: 21.1, period: 100}
      - {name: stabilisation, wcet: 6.654, period: 100}
      - {name: link_fbw_send, wcet: 0.471, period: 250}
      - {name: receive_gps_data, wcet: 6.659, period: 250}
      - {name: reporting, wcet: 12.22, period: 100}
  - name: manual
    tasks: []
  - name: auto
    tasks:
      - {name: navigation, wcet: 53.35, period: 250, deadline: 100, enablement_deadline: 125}
      - {name: altitude_control, wcet: 1.66, period: 250, deadline: 100, enablement_deadline: 125}
      - {name: climb_control, wcet: 6.241, period: 250, deadline: 100, enablement_deadline: 125}
  - name: home
    tasks:
      - {name: navigation, wcet: 53.35, period: 250, deadline: 100, enablement_deadline: 110, enablement_deadline_from: {manual: 10}}
      - {name: altitude_control, wcet: 1.66, period: 250, deadline: 100, enablement_deadline: 110, enablement_deadline_from: {manual: 10}}
      - {name: climb_control, wcet: 6.241, period: 250, deadline: 100, enablement_deadline: 110, enablement_deadline_from: {manual: 10}}
