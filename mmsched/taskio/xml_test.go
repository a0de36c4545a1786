package taskio

import (
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

const sampleSimSo = `<?xml version="1.0" encoding="ISO-8859-1"?>
<simulation duration="1000" etm="wcet">
  <sched class="simso.schedulers.EDF" overhead="0"/>
  <processors><processor id="1" speed="0.5" cs_overhead="0"/><processor id="2"/></processors>
  <tasks>
    <task id="1" name="H` + "\xf6" + `he" WCET="1.125" ACET="1" period="10" deadline="8" activationDate="0" task_type="Periodic" priority=""/>
    <task id="2" name="b" WCET="2" ACET="1" period="20" deadline="20" activationDate="3" preemption_cost="0"/>
  </tasks>
</simulation>`

const sampleSchedCAT = `<taskset>
  <properties count="2"/>
  <task id="1" period="10" wcet="1"/>
  <task id="2" deadline="15" period="20" wcet="2"/>
</taskset>`

func TestSimSo(t *testing.T) {
	want := oneMode("ms", task("Höhe", 1.125, 10, 8), task("b", 2, 20, 20))
	want.Platform, want.Modes[0].Tasks[1].Offset = mmsched.Platform{0.5, 1}, 3
	for _, test := range []struct {
		old, changed string
		scheduler    sched.Policy
		options      []Option
		warnings     []string
	}{
		{scheduler: sched.EDF},
		{old: `class="simso.schedulers.EDF"`, changed: `className="..\schedulers\RM_mono.py"`, scheduler: sched.RM},
		{old: ".EDF", changed: ".P_RM", scheduler: sched.RM, warnings: []string{"is partitioned, but the verdicts are for global rm"}},
		{old: ".EDF", changed: ".PD2", scheduler: sched.DM, options: []Option{Scheduler(sched.DM)}, warnings: []string{"is replaced by global dm"}},
		{old: `cs_overhead="0"`, changed: `cs_overhead="5"`, scheduler: sched.EDF, warnings: []string{`line 4, attribute cs_overhead: "5" is ignored`}},
		{old: `preemption_cost="0"`, changed: `followed_by="1"`, scheduler: sched.EDF, warnings: []string{"do not depend on one another"}},
		{old: `"Periodic"`, changed: `"Sporadic" list_activation_dates="1, 2"`, scheduler: sched.EDF, warnings: []string{"at least a period apart"}},
		{old: `"wcet"`, changed: `"cache"`, scheduler: sched.EDF, warnings: []string{`model "cache" is ignored`}},
	} {
		t.Run(test.changed, func(t *testing.T) {
			reading := mustInspect(t, "s.xml", strings.Replace(sampleSimSo, test.old, test.changed, 1), test.options...)
			want.Modes[0].Scheduler = test.scheduler
			requireSystem(t, want, reading.System)
			requireLines(t, reading.Warnings, test.warnings...)
		})
	}
}

func TestSimSoRunsTheLargerPriorityFirst(t *testing.T) {
	content := strings.NewReplacer(".EDF", ".FP", `priority=""`, `priority="1"`, `preemption_cost="0"`, `priority="9"`).Replace(sampleSimSo)
	order, err := sched.PriorityOrder(mustInspect(t, "s.xml", content).System.Modes[0])
	if err != nil || order[0] != 1 {
		t.Errorf("order %v, error %v", order, err)
	}
}

func TestSchedCAT(t *testing.T) {
	want := oneMode("", task("T1", 1, 10, 10), task("T2", 2, 20, 15))
	reading := mustInspect(t, "s.xml", sampleSchedCAT)
	requireSystem(t, want, reading.System)
	requireLines(t, reading.Warnings)

	reading = mustInspect(t, "s.ts", strings.Replace(sampleSchedCAT, `wcet="2"/>`, `wcet="2" partition="0"><resources><requirement res_id="0"/></resources></task>`, 1))
	requireSystem(t, want, reading.System)
	requireLines(t, reading.Warnings, "every processor", "line 4: shared resources are ignored")
}

func TestXMLRefusals(t *testing.T) {
	for content, fault := range map[string]string{
		strings.Replace(sampleSimSo, ".EDF", ".LLF", 1):                  `line 3, attribute class: "simso.schedulers.LLF" is not a scheduler that mmsched has`,
		strings.Replace(sampleSchedCAT, `wcet="2"`, `wcet="two"`, 1):     `line 4, attribute wcet: "two" is not a number`,
		"<testpoint>" + sampleSchedCAT + sampleSchedCAT + "</testpoint>": "2 task sets",
		sampleSchedCAT[:60]:                        "unexpected EOF",
		"<html/>":                                  `the root element is "html"`,
		"<taskset/>":                               "no task elements",
		"<taskset><task/></taskset>":               "the task has no attributes",
		`<taskset><task C="1" C="2"/></taskset>`:   `the attribute "C" is given twice`,
		`<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>`: "invalid character entity",
	} {
		_, err := inspectText("s.xml", content)
		t.Run(fault, func(t *testing.T) { requireFaults(t, err, fault) })
	}
}
