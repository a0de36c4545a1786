package chart

import "slices"

// sweepColumns are the roles of the columns in a frame of package sweep, from
// which charts take their defaults. They are all empty for any other frame.
type sweepColumns struct {
	// axes are those that vary, the load first.
	axes                     []string
	series, value, low, high string
}

// sweepColumns recognises a sweep's long form: its axes, the series, the number
// of samples, and a ratio or a mean with its interval. It leaves out the columns
// that the options already use.
func (t *table) sweepColumns(used ...string) sweepColumns {
	names := t.Names()
	samples := slices.Index(names, "samples")
	value := slices.IndexFunc(names, func(name string) bool { return name == "ratio" || name == "mean" })
	if samples < 1 || value < 0 || !t.has("low") || !t.has("high") {
		return sweepColumns{}
	}
	found := sweepColumns{value: names[value], low: "low", high: "high"}
	for i, name := range slices.Backward(names[:samples]) {
		switch {
		case slices.Contains(used, name):
		case i == samples-1 && !t.isNumeric(name):
			found.series = name
		case name == "load":
			found.axes = slices.Insert(found.axes, 0, name)
		case len(t.levels(name).names) > 1:
			found.axes = append(found.axes, name)
		}
	}
	return found
}

// assign gives the next axis to each option that is still empty.
func (s sweepColumns) assign(options ...*string) {
	for _, option := range options {
		if *option == "" && len(s.axes) > 0 {
			*option, s.axes = s.axes[0], s.axes[1:]
		}
	}
}
