package taskio

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// clock converts the times of one draft to one unit.
type clock struct {
	*notation
	// unit is that of the result, and bare that of times which state none.
	unit, bare quantity.Unit
	// stated lists the units in the file. With several, bare may be unknown.
	stated      []quantity.Unit
	bareIsGuess bool
	doubted     map[string]bool
}

func (r *reader) clockOf(d *draft) *clock {
	c := &clock{doubted: map[string]bool{}, notation: r.notationOf(func(yield func(value) bool) {
		for i := range d.tasks {
			for v := range d.tasks[i].times() {
				if !yield(v) {
					return
				}
			}
		}
	}, d.separator)}
	var finest quantity.Unit
	for i := range d.tasks {
		for v := range d.tasks[i].times() {
			unit, _ := unitOf(v, &d.tasks[i])
			if !unit.IsSet() || slices.Contains(c.stated, unit) {
				continue
			}
			if c.stated = append(c.stated, unit); !unit.IsRate() && (!finest.IsSet() || unit.IsFinerThan(finest)) {
				finest = unit
			}
		}
	}
	declared := quantity.Label(d.timeUnit)
	c.unit, c.bare = cmp.Or(r.unit, declared, finest), cmp.Or(declared, r.unit)
	if !c.bare.IsSet() && len(c.stated) == 1 {
		c.bare, c.bareIsGuess = finest, true
	}
	return c
}

// unitOf returns the unit in the cell, or else in its heading, or else in its row.
// It also returns any text that should have been a unit and is not.
func unitOf(v value, task *draftTask) (unit quantity.Unit, unknown string) {
	_, spelling := quantity.Split(v.text)
	if spelling == "" && !v.column.Unit.IsSet() && v.column.Form != heading.Rate {
		spelling = task.unit.text
	}
	if spelling == "" {
		return v.column.Unit, ""
	}
	if unit, known := quantity.ParseUnit(spelling); known {
		return unit, ""
	}
	return quantity.Unit{}, spelling
}

// time returns v in the clock's unit, rounded to the safe side if it must be, or 0
// after reporting a fault.
func (c *clock) time(v value, task *draftTask) float64 {
	field := v.column.Field
	digits, _ := quantity.Split(v.text)
	number, ok := c.parse(v, digits)
	if !ok {
		return 0
	}
	from, unknown := unitOf(v, task)
	mayBeZero := field == heading.Offset || field == heading.Enablement || field == heading.EnablementFrom
	switch {
	case unknown != "":
		c.failf(v.place(), "%s has the unknown unit %s; use ns, us, ms, s, min, h, or Hz for a period", quote(v.text), quote(unknown))
	case number.Sign() == 0 && mayBeZero:
		return 0
	case number.Sign() == 0 && field == heading.Deadline:
		c.failf(v.place(), "%s is not above 0; leave the deadline empty to have it equal the period", quote(v.text))
	case number.Sign() < 0 && mayBeZero:
		c.failf(v.place(), "%s is negative; give 0 or more", quote(v.text))
	case number.Sign() <= 0:
		c.failf(v.place(), "%s is not above 0; give a positive %s", quote(v.text), field)
	case from.IsRate() && field != heading.Period:
		c.failf(v.place(), "%s is a rate, which only a period can be; give a length of time", quote(v.text))
	case v.column.Form == heading.Rate && !from.IsSet():
		c.failOnce(v, "the rate "+quote(v.text)+" has no unit; put it in the heading, or use "+useColumn("rate_hz", v.column.text))
	default:
		if from, ok = c.resolve(v, from); ok {
			return c.convert(v, number, from)
		}
	}
	return 0
}

// resolve supplies the unit of a bare number, and checks that it can be converted.
func (c *clock) resolve(v value, from quantity.Unit) (quantity.Unit, bool) {
	if !from.IsSet() && len(c.stated) > 0 {
		if !c.bare.IsSet() {
			c.failOnce(v, quote(v.text)+" has no unit, but other values are in "+c.statedUnits()+"; give this column a unit too, or use "+useTimeUnit)
			return from, false
		}
		if c.bareIsGuess {
			c.bareIsGuess = false
			c.warnf(v.place(), "%s has no unit, so it and all such times are taken to be in %v like the others; confirm that with %s", quote(v.text), c.bare, useTimeUnit)
		}
	}
	from = cmp.Or(from, c.bare)
	if !from.ConvertsTo(c.unit) {
		if c.unit.IsSet() { // otherwise there are only rates, and the bare times have failed
			c.failOnce(v, quote(v.text)+" is in "+plain(from.String())+", which cannot be converted to "+plain(c.unit.String())+"; give all times in units of known length")
		}
		return from, false
	}
	return from, true
}

func (c *clock) convert(v value, number quantity.Number, from quantity.Unit) float64 {
	side, direction := quantity.Down, "down"
	if v.column.Field == heading.WCET {
		side, direction = quantity.Up, "up"
	}
	time, isExact := quantity.Convert(number, from, c.unit, side)
	if (mmsched.Job{Work: time}).Validate() != nil {
		c.failf(v.place(), "%s is out of range; choose a unit that puts it between 1e-30 and 1e30", quote(v.text))
		return 0
	}
	if !isExact {
		c.warnf(v.place(), "%s gives a %s that no short decimal equals; it is rounded %s to %v, which keeps a proof safe", quote(v.text), v.column.Field, direction, time)
	}
	return time
}

// failOnce reports a fault of a whole column at its first value.
func (c *clock) failOnce(v value, message string) {
	if !c.doubted[v.column.name] {
		c.doubted[v.column.name] = true
		c.failf(v.place(), "%s", message)
	}
}

func (c *clock) statedUnits() string {
	names := make([]string, len(c.stated))
	for i, unit := range c.stated {
		names[i] = unit.String()
	}
	return strings.Join(names, " and ")
}
