package taskio

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/xmlwalk"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// xmlReader reads the files of SimSo and SchedCAT. Both give a task as an element
// with attributes, which are read as the columns of a table.
type xmlReader struct {
	*reader
	root     string
	header   grid.Row
	columnOf map[string]int
	rows     grid.Collector
	tasksets int
	// SimSo only.
	speeds    []speedEntry
	scheduler value
}

func (r *reader) draftXML(text string) *draft {
	x := &xmlReader{reader: r, columnOf: map[string]int{}}
	r.columnName = func(_ int, attribute string) string { return "attribute " + plain(attribute) }
	err := xmlwalk.Walk(strings.NewReader(text), x.visit)
	table := grid.Table{Format: "SchedCAT XML", Header: x.header, Rows: x.rows.Take(), Matched: true}
	switch {
	case err != nil:
		r.failf(place{}, "%v", err)
	case x.root != "simulation" && x.tasksets == 0:
		r.failf(place{}, "the root element is %s; SimSo's is simulation, and SchedCAT's is taskset", quote(x.root))
	case x.tasksets > 1:
		r.failf(place{}, "the file holds %d task sets; keep one in a file", x.tasksets)
	case len(table.Rows) == 0:
		r.failf(place{}, "the file has no task elements")
	case x.root == "simulation":
		return x.draftSimSo(table)
	default:
		return r.draftTable(table)
	}
	return nil
}

func (x *xmlReader) visit(e *xmlwalk.Element) error {
	at := place{line: e.Line}
	switch x.root = e.Name; e.Name { // the root ends last
	case "task":
		return x.addTask(e)
	case "taskset":
		x.tasksets++
	case "requirement":
		x.warnf(at, "shared resources are ignored, and the verdicts assume that tasks never block one another")
	case "processor":
		x.speeds = append(x.speeds, speedEntry{speed: attributeValue(e, "speed", cmp.Or(strings.TrimSpace(e.Attribute("speed")), "1"))})
		x.doubtOverheads(e)
	case "sched":
		x.scheduler = attributeValue(e, "class", cmp.Or(e.Attribute("class"), e.Attribute("className")))
		x.doubtOverheads(e)
	case "simulation":
		if model := e.Attribute("etm"); model != "" && model != "wcet" && model != "acet" {
			x.warnf(at, "the execution time model %s is ignored, and the verdicts assume that no job exceeds its WCET", quote(model))
		}
	}
	return nil
}

func attributeValue(e *xmlwalk.Element, name, text string) value {
	return value{text: text, line: e.Line, column: &column{name: "attribute " + name}, stored: true}
}

func (x *xmlReader) addTask(e *xmlwalk.Element) error {
	row := grid.Row{Line: e.Line}
	seen := make(map[string]bool, len(e.Attributes))
	for _, attribute := range e.Attributes {
		name := attribute.Name.Local
		if seen[name] {
			return fmt.Errorf("line %d: the attribute %s is given twice; remove one", e.Line, quote(name))
		}
		seen[name] = true
		i, known := x.columnOf[name]
		if !known {
			i, x.header.Line = len(x.columnOf), cmp.Or(x.header.Line, e.Line)
			x.columnOf[name], x.header.Cells = i, append(x.header.Cells, grid.Cell{Text: name})
		}
		row.Cells = append(row.Cells, make([]grid.Cell, max(0, i+1-len(row.Cells)))...)
		row.Cells[i] = grid.Cell{Text: grid.Clean(attribute.Value), Quoted: true, Stored: true}
	}
	if strings.Join(row.Texts(), "") == "" {
		return fmt.Errorf("line %d: the task has no attributes; give it wcet and period", e.Line)
	}
	if dates := e.Attribute("list_activation_dates"); dates != "" && e.Attribute("task_type") == "Sporadic" {
		x.warnf(place{e.Line, "attribute list_activation_dates"}, "%s is ignored, and the verdicts assume that releases are at least a period apart", quote(dates))
	}
	return x.rows.Add(row)
}

func (x *xmlReader) doubtOverheads(e *xmlwalk.Element) {
	for _, attribute := range e.Attributes {
		if strings.Contains(attribute.Name.Local, "overhead") && !isZero(attribute.Value) {
			x.warnf(place{e.Line, "attribute " + attribute.Name.Local}, "%s is ignored, and the verdicts assume that switching and migration cost nothing", quote(attribute.Value))
		}
	}
}

func (x *xmlReader) draftSimSo(table grid.Table) *draft {
	table.Format = "SimSo XML"
	d := x.draftTable(table)
	if d == nil {
		return nil
	}
	d.timeUnit, d.platform = "ms", x.buildPlatform(x.speeds, 0)
	if x.scheduler.text == "" {
		return d
	}
	// A scheduler is a Python module or file, as in simso.schedulers.EDF or ../EDF.py.
	name := strings.TrimSuffix(path.Base(strings.ReplaceAll(x.scheduler.text, `\`, "/")), ".py")
	name = name[strings.LastIndex(name, ".")+1:]
	base, partitioned := strings.CutPrefix(strings.TrimSuffix(strings.TrimSuffix(name, "_mono"), "_WF"), "P_")
	policy := policies[heading.Key(strings.TrimSuffix(base, "2"))]
	switch {
	case policy == "" && x.reader.scheduler == nil:
		x.failf(x.scheduler.place(), "%s is not a scheduler that mmsched has; choose one with %s", quote(x.scheduler.text), useScheduler)
	case policy == "" || partitioned && x.reader.scheduler != nil:
		x.warnf(x.scheduler.place(), "%s is replaced by global %v, so the verdicts are not about the file's scheduler", quote(x.scheduler.text), x.reader.scheduler)
	default:
		if partitioned {
			x.warnf(x.scheduler.place(), "%s is partitioned, but the verdicts are for global %v, under which jobs migrate", quote(x.scheduler.text), policy)
		}
		d.modes[0].scheduler = x.scheduler
		d.modes[0].scheduler.text = policy.String()
	}
	x.largerFirst = x.largerFirst || policy == sched.Fixed // as SimSo's FP has it
	return d
}
