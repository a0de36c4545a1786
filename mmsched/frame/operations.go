package frame

import (
	"fmt"
	"slices"
)

// Select keeps the named columns, in that order.
func (f *Frame) Select(names ...string) *Frame {
	columns, err := f.columnsNamed(names)
	if err != nil {
		return failed(err)
	}
	return f.derived(columns)
}

// Drop leaves out the named columns.
func (f *Frame) Drop(names ...string) *Frame {
	if _, err := f.columnsNamed(names); err != nil {
		return failed(err)
	}
	return f.Select(slices.DeleteFunc(f.Names(), func(name string) bool { return slices.Contains(names, name) })...)
}

// Rename gives a column another name.
func (f *Frame) Rename(name, newName string) *Frame {
	if _, err := f.column(name); err != nil {
		return failed(err)
	}
	columns := slices.Clone(f.columns)
	columns[f.index[name]].name = newName
	return f.derived(columns)
}

// With adds columns on the right. One whose name is taken replaces that column.
func (f *Frame) With(columns ...Column) *Frame {
	if err := f.Err(); err != nil {
		return failed(err)
	}
	all := slices.Clone(f.columns)
	for _, column := range columns {
		if i, taken := f.index[column.name]; taken {
			all[i] = column
		} else {
			all = append(all, column)
		}
	}
	return f.derived(all)
}

// Derive adds or replaces a column of numbers, each computed from its row.
func (f *Frame) Derive(name string, value func(Row) float64) *Frame {
	values, err := eachRow(f, value)
	if err != nil {
		return failed(err)
	}
	return f.With(Floats(name, values))
}

// Label adds or replaces a column of text, each value computed from its row.
func (f *Frame) Label(name string, value func(Row) string) *Frame {
	values, err := eachRow(f, value)
	if err != nil {
		return failed(err)
	}
	return f.With(Strings(name, values))
}

// Filter keeps the rows for which keep is true.
func (f *Frame) Filter(keep func(Row) bool) *Frame {
	kept, err := eachRow(f, keep)
	if err != nil {
		return failed(err)
	}
	return f.take(slices.DeleteFunc(firstRows(f.Len()), func(row int) bool { return !kept[row] }))
}

// Head keeps the first n rows, or all if there are fewer.
func (f *Frame) Head(n int) *Frame {
	if err := f.Err(); err != nil {
		return failed(err)
	}
	if n < 0 {
		return failed(fmt.Errorf("frame: Head of %d rows; give 0 or more", n))
	}
	return f.take(firstRows(min(n, f.Len())))
}

// Sort orders the rows by the named columns, smallest first. Ties keep their
// order, and missing values come last.
func (f *Frame) Sort(names ...string) *Frame { return f.sort(names, 1) }

// SortDescending is [Frame.Sort] with the largest first.
func (f *Frame) SortDescending(names ...string) *Frame { return f.sort(names, -1) }

func (f *Frame) sort(names []string, direction int) *Frame {
	keys, err := f.columnsNamed(names)
	if err != nil {
		return failed(err)
	}
	rows := firstRows(f.Len())
	slices.SortFunc(rows, func(a, b int) int {
		for i := range keys {
			switch key := &keys[i]; {
			case key.isMissing(a) && key.isMissing(b):
			case key.isMissing(a):
				return 1
			case key.isMissing(b):
				return -1
			default:
				if order := key.compare(a, b); order != 0 {
					return direction * order
				}
			}
		}
		return a - b
	})
	return f.take(rows)
}

// Concat returns the rows of all the sources, one after another. They must have
// the same columns, in any order; one with no columns is skipped.
func Concat(sources ...Source) *Frame {
	var names []string
	values := map[string][]any{}
	kinds := map[string]kind{}
	for _, source := range sources {
		part, err := From(source)
		switch {
		case err != nil:
			return failed(err)
		case len(part.columns) == 0:
			continue
		case names == nil:
			names = part.Names()
		case !slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(part.Names()))):
			return failed(fmt.Errorf("frame: cannot put rows with the columns %q under rows with %q; Select the same ones in each", part.Names(), names))
		}
		for _, column := range part.columns {
			values[column.name] = append(values[column.name], collect(column.len(), column.value)...)
			kinds[column.name] = column.kind
		}
	}
	return fromValues(names, func(i int) ([]any, kind) { return values[names[i]], kinds[names[i]] })
}

func (f *Frame) take(rows []int) *Frame {
	return f.derived(collect(len(f.columns), func(i int) Column { return f.columns[i].take(rows) }))
}

func firstRows(count int) []int { return collect(count, func(row int) int { return row }) }
