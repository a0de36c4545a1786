# The Paparazzi autopilot of PapaBench, in its three flight modes.
# WCETs, periods, and which tasks run in which mode: OpenAADL/AADLib (BSD-3-Clause).
# Ours: every enablement deadline, the scheduler and the choice of chip.
version: 1
name: autopilot
time_unit: ms
speeds: s922x
modes:
  - name: manual # the pilot flies by radio
    tasks:
      - {name: radio_control, wcet: 21.1, period: 100, enablement_deadline: 50}
      - {name: stabilisation, wcet: 6.654, period: 100, enablement_deadline: 12}
      - {name: link_fbw_send, wcet: 0.471, period: 250, enablement_deadline: 12}
      - {name: receive_gps_data, wcet: 6.659, period: 250, enablement_deadline: 100}
      - {name: reporting, wcet: 12.22, period: 100, enablement_deadline: 100}
  - name: auto # the autopilot follows the flight plan
    tasks:
      - {name: radio_control, wcet: 21.1, period: 100, enablement_deadline: 100}
      - {name: stabilisation, wcet: 6.654, period: 100, enablement_deadline: 12}
      - {name: link_fbw_send, wcet: 0.471, period: 250, enablement_deadline: 12}
      - {name: receive_gps_data, wcet: 6.659, period: 250, enablement_deadline: 50}
      - {name: navigation, wcet: 53.35, period: 250, enablement_deadline: 100}
      - {name: altitude_control, wcet: 1.66, period: 250, enablement_deadline: 50}
      - {name: climb_control, wcet: 6.241, period: 250, enablement_deadline: 50}
      - {name: reporting, wcet: 12.22, period: 100, enablement_deadline: 100}
  - name: home # the aircraft returns by itself
    tasks:
      - {name: radio_control, wcet: 21.1, period: 100, enablement_deadline: 100}
      - {name: stabilisation, wcet: 6.654, period: 100, enablement_deadline: 12}
      - {name: link_fbw_send, wcet: 0.471, period: 250, enablement_deadline: 12}
      - {name: receive_gps_data, wcet: 6.659, period: 250, enablement_deadline: 50}
      - {name: navigation, wcet: 53.35, period: 250, enablement_deadline: 75}
      - {name: altitude_control, wcet: 1.66, period: 250, enablement_deadline: 50}
      - {name: climb_control, wcet: 6.241, period: 250, enablement_deadline: 50}
      - {name: reporting, wcet: 12.22, period: 100, enablement_deadline: 100}
