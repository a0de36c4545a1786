package chart

import "slices"

// sweepColumns are the roles of the columns in a frame of package sweep, from
// which charts take their defaults. They are all empty for any other frame.
type sweepColumns struct {
	// axes, the load first, and series leave out columns that have only one value.
	axes                     []string
	series, value, low, high string
}

// sweepColumns recognises a sweep's long form: its axes, the series, the number
// of samples, and a ratio or a mean with its interval. It leaves out the columns
// that the options already use.
func (t *table) sweepColumns(used ...string) sweepColumns {
	for _, column := range used {
		t.levels(column) // reports a misspelt name before the defaults go wrong around it
	}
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
		case len(t.levels(name).names) == 1:
		case i == samples-1 && !t.isNumeric(name):
			found.series = name
		case name == "load":
			found.axes = slices.Insert(found.axes, 0, name)
		default:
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

// isAcceptance reports whether the column is a sweep's share of accepted samples.
func (t *table) isAcceptance(column string) bool {
	return column == "ratio" && t.sweepColumns().value == column
}

// valueLabel returns the label of an axis that shows one column or several.
func (t *table) valueLabel(columns ...string) string {
	switch {
	case len(columns) > 1:
		return "value"
	case t.isAcceptance(columns[0]):
		return "acceptance ratio"
	}
	return quantity(columns[0])
}
