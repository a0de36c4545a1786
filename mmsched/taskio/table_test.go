package taskio

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

const cleanTable = "task,wcet,period,deadline\nHöhe,1.5,10,8\nscan,1250,25000,\n"

var cleanSystem = oneMode("", task("Höhe", 1.5, 10, 8), task("scan", 1250, 25000, 25000))

func encoded(e encoding.Encoding, text string) string {
	data, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return data
}

// messyTables all mean cleanTable, and deserve no warning.
var messyTables = map[string]string{
	"clean":              cleanTable,
	"byte-order mark":    "\ufeff" + cleanTable,
	"UTF-16":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), cleanTable),
	"UTF-16 big-endian":  encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), cleanTable),
	"UTF-16 unmarked":    encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), cleanTable),
	"UTF-32":             encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), cleanTable),
	"decomposed accent":  strings.ReplaceAll(cleanTable, "ö", "o\u0308"),
	"Windows lines":      strings.ReplaceAll(cleanTable, "\n", "\r\n") + "\x1a",
	"old Mac lines":      strings.ReplaceAll(cleanTable, "\n", "\r"),
	"no last line break": strings.TrimSuffix(cleanTable, "\n"),
	"tabs":               strings.ReplaceAll(cleanTable, ",", "\t"),
	"padding tabs":       "task\t\twcet\tperiod\tdeadline\nHöhe\t1.5\t10\t8\nscan\t\t\t1250\t25000\t-\n",
	"decimal commas":     "task;wcet;period;deadline\nHöhe;1,5;10;8\nscan;1.250;25.000,00;\n",
	"quoted commas":      "task,wcet,period,deadline\nHöhe,\"1,5\",10,8\nscan,1250,25000,\n",
	"sep line":           "sep=:\n" + strings.ReplaceAll(cleanTable, ",", ":"),
	"thousands commas":   "task,wcet,period,deadline\nHöhe,1.5,10,8\nscan,\"1,250\",\"25,000\",\n",
	"thousands spaces":   "task,wcet,period,deadline\nHöhe,1.5,10,8\nscan,1\u202f250,25 000,25'000\n",
	"exponents":          "task,wcet,period,deadline\nHöhe,1.500000000000000000e+00,1E1,+8.\nscan,1.25e3,2.5E+04,\n",
	"full-width digits":  "task,wcet,period,deadline\nHöhe,１．５,10,8\nscan,1250,25000,\n",
	"title":              "Tasks with WCET, period, deadline\n\"Draft\" of 3 May,,,\n,,,\n" + cleanTable,
	"comments":           "# wcet, period, deadline, task\ntask,wcet,period,deadline\n# say \"hi\n\nHöhe,1.5,10,8 # tight\n// x\nscan,1250,25000,\n% \"end\"\n",
	"commented header":   "# task,wcet,period,deadline\nHöhe,1.5,10,8\nscan,1250,25000,\n",
	"pandas index":       ",task,wcet,period,deadline\n0,Höhe,1.5,10.0,8.0\n1,scan,1250.0,25000.0,NaN\n",
	"numbered rows":      "#,task,wcet,period,deadline\n#1,Höhe,1.5,10,8\n#2,scan,1250,25000,\n",
	"R index":            "\"task\",\"wcet\",\"period\",\"deadline\"\n\"1\",\"Höhe\",1.5,10,8\n\"2\",\"scan\",1250,25000,NA\n",
	"other columns":      "Notes,DEADLINE,BCET,Period,ID,Task Name,WCET,U\n\"a,\nb\",8,1,10,x7,Höhe,1.5,0.15\n,n/a,2,25000,x9,scan,1250,0.05\n",
	"symbols":            "τ_i,$C_i$,Tᵢ,D\nHöhe,1.5,10,8\nscan,1250,25000,-1\n",
	"long names":         " Task name , Worst-case execution time , Minimum inter-arrival time , Relative deadline (D)\n Höhe , 1.5 , 10 , 8\n\"scan\" , 1250 , 25000 , -\n",
	"min beside max":     "name,WCET min,WCET max,period,deadline\nHöhe,1,1.5,10,8\nscan,2,1250,25000,\n",
	"periodic, sporadic": "name,cost,period,min interarrival,max interarrival,deadline\nHöhe,1.5,10,-1,-1,8\nscan,1250,-1,25000,90000,-1\n",
	"zero jitter":        "task,jitter,wcet,period,deadline\nHöhe,0,1.5,10,8\nscan,0.0,1250,25000,\n",
	"trailing separator": "task,wcet,period,deadline,\nHöhe,1.5,10,8,\nscan,1250,25000,,\n",
	"Markdown":           "```\n| task | wcet | period | deadline |\n|---|--:|--:|--:|\n| Höhe | 1.5 | 10 | 8 |\n| scan | 1250 | 25000 | |\n```\n",
	"aligned":            "task name  wcet  period  deadline\n---------  ----  ------  --------\nHöhe        1.5      10         8\nscan       1250   25000\n",
	"aligned with a gap": "task  deadline  wcet  period\nHöhe  8         1.5   10\nscan            1250  25000\n",
	"single spaces":      "# task C T D\nHöhe 1.5 10 8\n\"scan\" 1250 25000 -\n",
	"printed by pandas":  "   task    wcet  period  deadline\n0  Höhe     1.5      10       8.0\n1  scan  1250.0   25000       NaN\n",
	"no-break spaces":    "task\u00a0\u00a0wcet\u00a0\u00a0period\u00a0\u00a0deadline\nHöhe  1.5  10  8\nscan  1250  25000  -\n",
}

func TestMessyTablesEqualTheCleanOne(t *testing.T) {
	for name, content := range messyTables {
		t.Run(name, func(t *testing.T) {
			reading := mustInspect(t, "tasks.csv", content)
			requireSystem(t, cleanSystem, reading.System)
			requireLines(t, reading.Warnings)
		})
	}
}

func TestOptionsSettleWhatIsLeftOpen(t *testing.T) {
	for name, test := range map[string]struct {
		content string
		fault   string
		option  Option
	}{
		"no header": {
			"Höhe 0 1.5 8 10\nscan 0 1250 - 25000\n", "line 1: the table has no header",
			Columns("task", "-", "wcet", "deadline", "period"),
		},
		"thousands or decimals": {
			"task;wcet;period;deadline\nHöhe;1,500;10;8\nscan;1250;25000;\n", `line 2, column 2 (wcet): "1,500" could be 1.500 or 1500`,
			DecimalMark(','),
		},
		"a point among semicolons": {
			"task;wcet;period;deadline\nHöhe;1.500;10;8\nscan;1250;25000;\n", "--decimal-mark",
			DecimalMark('.'),
		},
		"two candidates": {
			"task,cost,runtime,period,deadline\nHöhe,9,1.5,10,8\nscan,9,1250,25000,\n", "column 2 (cost) and column 3 (runtime) could each be the wcet; choose one, as in --column wcet=cost",
			Column("wcet", "RUNTIME"),
		},
		"one heading twice": {
			"task,wcet,wcet,period,deadline\nHöhe,9,1.5,10,8\nscan,9,1250,25000,\n", "--column wcet=2",
			Column("wcet", "3"),
		},
		"P beside T": {
			"task,C,T,D,P\nHöhe,1.5,10,8,2\nscan,1250,25000,,1\n", "could each be the period",
			Ignore("P"),
		},
		"a foreign heading": {
			"Plan\n\ntask;Laufzeit;period;deadline\nHöhe;1,5;10;8\nscan;1250;25000;\n", `line 3: no column gives the wcet; the headings are "task", "Laufzeit"`,
			Column("wcet", "Laufzeit"),
		},
		"only the minimum": {
			"task,WCET min,period,deadline\nHöhe,1.5,10,8\nscan,1250,25000,\n", "no column gives the wcet",
			Column("wcet", "WCET min"),
		},
		"a misspelt period": {
			"task,wcet,peroid,deadline\nHöhe,1.5,10,8\nscan,1250,25000,\n", "if column 3 (peroid) does, correct its heading or use --column period=peroid",
			Column("period", "peroid"),
		},
		"a long deadline": {
			cleanTable[:len(cleanTable)-1] + "30000\n", `line 3, column 4 (deadline): the deadline "30000" is beyond the period "25000", which is outside the model; cap it at the period with --cap-deadlines`,
			CapDeadlines(),
		},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := inspectText("tasks.csv", test.content)
			requireFaults(t, err, test.fault)
			requireSystem(t, cleanSystem, mustInspect(t, "tasks.csv", test.content, test.option).System)
		})
	}
}

func TestCodePages(t *testing.T) {
	for _, content := range []string{encoded(charmap.Windows1252, cleanTable), "# \xa9\n" + cleanTable} {
		reading := mustInspect(t, "tasks.csv", content)
		requireSystem(t, cleanSystem, reading.System)
		requireLines(t, reading.Warnings, "--encoding")
	}
	reading := mustInspect(t, "tasks.csv", encoded(japanese.ShiftJIS, "task,wcet,period\n制御,1,10\n"), Encoding("cp932"))
	requireSystem(t, oneMode("", task("制御", 1, 10, 10)), reading.System)
	requireLines(t, reading.Warnings)
}

func TestAllFaultsComeAtOnce(t *testing.T) {
	_, err := inspectText("tasks.csv", `task,wcet,period,deadline,offset,priority,scheduler
a,abc,10,,,,
b,1,0,,,,

c,1,10,0,-2,1.5,
a,,inf,,,,lottery
d,1,5,10,,,,7
e,1e40,10 parsecs,,,,
`)
	requireFaults(t, err,
		`tasks.csv: line 2, column 2 (wcet): "abc" is not a number`,
		`tasks.csv: line 3, column 3 (period): "0" is not above 0`,
		`line 5, column 4 (deadline): "0" is not above 0; leave the deadline empty`,
		`line 5, column 5 (offset): "-2" is negative`,
		`line 5, column 6 (priority): "1.5" is not a whole number`,
		`line 6, column 2 (wcet): "" is no WCET`,
		`line 6, column 3 (period): "inf" is not a number`,
		`line 6, column 7 (scheduler): "lottery" is not a scheduler`,
		`line 6, column 1 (task): the name "a" is used twice in mode "main", first in line 2`,
		`line 7, column 8: "7" lies beyond the 7 columns`,
		`line 8, column 2 (wcet): "1e40" is out of range`,
		`line 8, column 3 (period): "10 parsecs" has the unknown unit "parsecs"`,
	)
}

func TestRefusals(t *testing.T) {
	for content, fault := range map[string]string{
		" \n":                                                  "the file is empty",
		"# nothing\n":                                          "found no table",
		"wcet,period\n":                                        "line 1: there are no tasks below the header",
		"\xd0\xcf\x11\xe0":                                     "old .xls workbook",
		"PK\x03\x04 cut short":                                 "the workbook is damaged",
		"wcet,period\n1,10\x00\n":                              "line 2 holds a zero byte",
		"\ufeffwcet,period\n\xff":                              "line 2 is not UTF-8",
		"wcet,period\n1,5,10\n":                                `"10" lies beyond the 2 columns`,
		"wcet;period\n1,5;10\n2.5;1,000\n":                     `"1,000" could be 1.000 or 1000`,
		"wcet,period,note\n1,10,\"\n2,20,\"\n":                 "takes in what looks like another row",
		"task wcet period deadline\na 1 10\n":                  "do not line up",
		"wcet  period  deadline\n1 100  100\n":                 "do not line up",
		"mode,wcet,period\nauto,1,10\n,2,20\n":                 `line 3, column 1 (mode): "" is no mode, but other rows have one`,
		"mode,wcet,period\nauto,1,10\nAuto.,2,20\n":            `"Auto." differs from the mode "auto" only in case`,
		"mode,wcet,period,scheduler\na,1,10,edf\na,1,10,rm\n":  `"rm" differs from "edf" in line 2`,
		"wcet,period,scheduler,priority\n1,9,fp,1\n1,9,,\n":    "line 3, column 4 (priority): the task has no priority",
		"mode,wcet,period,enablement_deadline\n*,1,10,5\n":     `"5" is given for a mode-independent task`,
		"mode,wcet,period,enablement_deadline_from_b\na,1,9,5": `there is no mode "b"; the modes are "a"`,
	} {
		_, err := inspectText("tasks.csv", content)
		t.Run(fault, func(t *testing.T) { requireFaults(t, err, fault) })
	}
}

func TestColumnsKeepsAFaultyFirstRowAndTheFilesUnits(t *testing.T) {
	_, err := inspectText("tasks.csv", "a,x1,10\nb,2,20\n", Columns("task", "wcet", "period"))
	requireFaults(t, err, `line 1, column 2 (wcet): "x1" is not a number`)
	reading := mustInspect(t, "tasks.csv", "Dauer (us),Takt (ms)\n500,2\n", Columns("wcet", "period"))
	requireSystem(t, oneMode("µs", task("T1", 500, 2000, 2000)), reading.System)
	reading = mustInspect(t, "tasks.txt", "1 100  100\n2 200  150\n", Columns("wcet", "period", "deadline"))
	requireSystem(t, oneMode("", task("T1", 1, 100, 100), task("T2", 2, 200, 150)), reading.System)
}

func TestNameWithANumberBesideAnEmptyCell(t *testing.T) {
	reading := mustInspect(t, "tasks.txt", "task    wcet  period  deadline\ntask 1     5      10\ntask 2     6      20\n")
	requireSystem(t, oneMode("", task("task 1", 5, 10, 10), task("task 2", 6, 20, 20)), reading.System)
}

func TestBadOptions(t *testing.T) {
	_, err := inspectText("tasks.csv", cleanTable, Column("cost of living", "x"), Columns("wcet", "?"), TimeUnit("Hz"), DecimalMark(';'), Encoding("runes"), nil)
	requireFaults(t, err, `no field "cost of living"`, `no field "?"`, `unknown unit of time "Hz"`, "the decimal mark is ';'", `unknown encoding "runes"`)
	_, err = inspectText("tasks.csv", cleanTable, Column("wcet", "nope"))
	requireFaults(t, err, `there is no column "nope" to read wcet from`)
}

func TestModes(t *testing.T) {
	reading := mustInspect(t, "tasks.csv", `mode,task,wcet_ms,period_ms,enablement_deadline_ms,Enablement deadline from SAFE (s),scheduler,priority,offset_ms
run,a,1,10,0,0.002,Fixed priority,-2,3
*,,2,20,,,,-1,
safe,,3,30,inf,,,,
run,b,4,40,7,,,5,
`, Scheduler(sched.DM), Speeds("2,1"))
	shared := mmsched.Task{Name: "I1", WCET: 2, Period: 20, Deadline: 20, Priority: -1, Independent: true}
	requireSystem(t, mmsched.System{TimeUnit: "ms", Platform: mmsched.Platform{2, 1}, Modes: []mmsched.Mode{
		{Name: "run", Scheduler: sched.Fixed, Tasks: []mmsched.Task{
			{Name: "a", WCET: 1, Period: 10, Deadline: 10, Priority: -2, Offset: 3, EnablementDeadline: mmsched.Within(0), EnablementDeadlineFrom: map[string]float64{"safe": 2}},
			shared,
			{Name: "b", WCET: 4, Period: 40, Deadline: 40, Priority: 5, EnablementDeadline: mmsched.Within(7)},
		}},
		{Name: "safe", Scheduler: sched.DM, Tasks: []mmsched.Task{shared, task("T2", 3, 30, 30)}},
	}}, reading.System)
	requireLines(t, reading.Warnings, `mode "run" keeps the file's scheduler fixed, and not dm`)
}

func TestListOfModes(t *testing.T) {
	reading := mustInspect(t, "tasks.csv", "task,wcet,period,modes\na,1,10,low power; full\nb,2,20,full\n")
	requireSystem(t, mmsched.System{Modes: []mmsched.Mode{
		{Name: "low power", Tasks: []mmsched.Task{task("a", 1, 10, 10)}},
		{Name: "full", Tasks: []mmsched.Task{task("a", 1, 10, 10), task("b", 2, 20, 20)}},
	}}, reading.System)
}

func TestLargerPriorityFirst(t *testing.T) {
	mode := mustInspect(t, "tasks.csv", "wcet,period,prio\n1,9,3\n1,9,7\n1,9,4\n", Scheduler(sched.Fixed), LargerPriorityFirst()).System.Modes[0]
	if got := [3]int{mode.Tasks[0].Priority, mode.Tasks[1].Priority, mode.Tasks[2].Priority}; got != [3]int{7, 3, 6} {
		t.Errorf("priorities %v", got)
	}
}
