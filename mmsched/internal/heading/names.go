package heading

import "strings"

// Names are spelt as [Key] spells them.
var taskNames = byName(map[Heading]string{
	{Field: Mode}:             "mode modename modeid operatingmode operationalmode systemmode",
	{Field: Mode, Form: List}: "modes inmodes",
	{Field: Task}: `task tasks name taskname thread threadname process processname runnable
		τ τi tau taui`,
	{Field: Task, Form: Identifier}: "id taskid tid threadid identifier label job jobname",
	{Field: WCET}: `wcet wceti c ci e ei et cost execcost executioncost budget work runtime
		exec exectime execution executiontime computation computationtime comptime computetime
		processingtime bursttime cputime computeexecutiontime
		worstcaseexecutiontime worstcaseexectime worstcaseexecution worstcasecomputationtime worstcaseruntime
		wcetmax maxwcet wcetmaximum maximumwcet cmax costmax maxcost runtimemax maxruntime
		executiontimemax maxexecutiontime maximumexecutiontime exectimemax maxexectime`,
	{Field: Period}: `period t ti p pi timeperiod cycletime interval mit miat mint iat
		minperiod minimumperiod periodminimum separation minseparation minimumseparation
		interarrival interarrivaltime mininterarrival mininterarrivaltime
		minimuminterarrival minimuminterarrivaltime minimalinterarrivaltime
		periodmin tmin interarrivalmin interarrivaltimemin`,
	{Field: Period, Form: Rate}: "rate frequency freq updaterate samplerate samplingrate activationrate releaserate",
	{Field: Deadline}:           "deadline d di dl relativedeadline reldeadline deadlinerelative deadlinerel",
	{Field: Enablement}: `enablementdeadline enabledeadline enablingdeadline
		transitiondeadline modechangedeadline`,
	{Field: Scheduler}: "scheduler sched policy schedulingpolicy schedpolicy schedulingalgorithm",
	{Field: Priority}:  "priority priorities prio pri fixedpriority staticpriority",
	{Field: Offset}: `offset phase o oi φ φi phi release releasetime firstrelease initialoffset
		releaseoffset arrival arrivaltime activationdate`,
	{Field: Unit}: "unit units timeunit timeunits",
})

var speedNames = byName(map[Heading]string{
	{Field: Speed}: `speed speeds s si speedfactor relativespeed relspeed speedrel speedrelative speedrelfastest
		cpuspeed corespeed processorspeed normalizedspeed normalisedspeed`,
	{Field: Count}: "count corecount cpucount processorcount numcores ncores numberofcores quantity qty",
	{Field: Chip}:  "platform platformname chip chipname soc board",
})

func byName(names map[Heading]string) map[string]Heading {
	headings := map[string]Heading{}
	for heading, list := range names {
		for name := range strings.FieldsSeq(list) {
			headings[name] = heading
		}
	}
	return headings
}
