# A mission computer in three modes, made of tasks of the Generic Avionics Platform.
# WCETs and periods: OpenAADL/AADLib (BSD-3-Clause), where all run in one mode.
# Ours: the modes, every enablement deadline, the schedulers and the speeds.
version: 1
name: avionics
time_unit: ms
speeds: [1, 0.5, 0.5]
modes:
  - name: cruise
    scheduler: dm
    tasks:
      - {name: hud_display, wcet: 6, period: 52, enablement_deadline: 40}
      - {name: ac_flight_data, wcet: 8, period: 59, enablement_deadline: 40}
      - {name: steering, wcet: 6, period: 80, enablement_deadline: 40}
      - {name: mpd_status_display, wcet: 3, period: 200, enablement_deadline: 100}
      - {name: rwr_control, wcet: 22, period: 400, enablement_deadline: 100}
  - name: attack
    scheduler: dm
    tasks:
      - {name: radar_control, wcet: 2, period: 40, enablement_deadline: 25}
      - {name: target_tracking, wcet: 6, period: 40, enablement_deadline: 25}
      - {name: hud_display, wcet: 6, period: 52, enablement_deadline: 40}
      - {name: mpd_tactical_display, wcet: 9, period: 52, enablement_deadline: 50}
      - {name: ac_flight_data, wcet: 8, period: 59, enablement_deadline: 40}
      - {name: weapon_trajectory, wcet: 7, period: 100, enablement_deadline: 50}
      - {name: weapon_release, wcet: 3, period: 200, enablement_deadline: 50}
  - name: defence
    scheduler: edf
    tasks:
      - {name: rwr_threat_response, wcet: 5, period: 100, enablement_deadline: 25}
      - {name: hud_display, wcet: 6, period: 52, enablement_deadline: 40}
      - {name: ac_flight_data, wcet: 8, period: 59, enablement_deadline: 40}
      - {name: steering, wcet: 6, period: 80, enablement_deadline: 30}
      - {name: rwr_control, wcet: 22, period: 400, enablement_deadline: 50}
