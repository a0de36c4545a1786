package fingerprint

import (
	"fmt"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// typeName is a user's type that has methods.
type typeName struct{ pkg, name string }

func (p *Print) describe(value any) string {
	const longest = 60
	text := (&walker{print: p, entered: map[reference]int{}}).text(reflect.ValueOf(value))
	if len(text) > longest {
		return "#" + digest(text)
	}
	return text
}

// walker writes a value out in full, with no addresses, and notes the code in it.
type walker struct {
	print *Print
	// entered has the depth of each reference on the way to the current value.
	entered map[reference]int
}

type reference struct {
	address uintptr
	length  int
	of      reflect.Type
}

func (w *walker) text(v reflect.Value) string {
	if !v.IsValid() {
		return "nil"
	}
	w.noteType(v.Type())
	switch v.Kind() {
	case reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case reflect.String:
		return strconv.Quote(v.String())
	case reflect.Interface:
		if v.IsNil() {
			return "nil"
		}
		return v.Elem().Type().String() + "(" + w.text(v.Elem()) + ")"
	case reflect.Struct:
		return w.fields(v)
	case reflect.Array:
		return w.contents(v)
	case reflect.Pointer, reflect.Slice, reflect.Map:
		return w.follow(v)
	case reflect.Func:
		if v.IsNil() {
			return "nil"
		}
		w.print.functions = append(w.print.functions, locate(v.Pointer()))
		return "func"
	case reflect.Chan, reflect.UnsafePointer:
		return v.Type().String()
	}
	return number(v)
}

// fields leaves out those that are zero, so that a struct that gains a field in a
// later release is still described as it was stored.
func (w *walker) fields(v reflect.Value) string {
	var set []string
	for i := range v.NumField() {
		// A zero field is walked too, since its type may have methods.
		if text := w.text(v.Field(i)); !v.Field(i).IsZero() {
			set = append(set, v.Type().Field(i).Name+":"+text)
		}
	}
	return list(len(set), func(i int) string { return set[i] })
}

// number avoids fmt's use of a String method, which may drop digits.
func number(v reflect.Value) string {
	switch {
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, 64)
	}
	return fmt.Sprint(v.Complex())
}

func (w *walker) follow(v reflect.Value) string {
	if v.IsNil() {
		return "nil"
	}
	ref := reference{address: v.Pointer(), of: v.Type()}
	if v.Kind() == reflect.Slice {
		ref.length = v.Len()
	}
	if depth, cycle := w.entered[ref]; cycle {
		return "^" + strconv.Itoa(depth)
	}
	w.entered[ref] = len(w.entered)
	defer delete(w.entered, ref)
	return w.contents(v)
}

func (w *walker) contents(v reflect.Value) string {
	switch v.Kind() {
	case reflect.Pointer:
		return "&" + w.text(v.Elem())
	case reflect.Map:
		// Values go in the order of their keys, since they may hold functions.
		values := map[string][]reflect.Value{}
		for entry := v.MapRange(); entry.Next(); {
			key := w.text(entry.Key())
			values[key] = append(values[key], entry.Value())
		}
		var entries []string
		for _, key := range slices.Sorted(maps.Keys(values)) {
			for _, value := range values[key] {
				entries = append(entries, key+":"+w.text(value))
			}
		}
		slices.Sort(entries)
		return list(len(entries), func(i int) string { return entries[i] })
	}
	return list(v.Len(), func(i int) string { return w.text(v.Index(i)) })
}

func list(n int, item func(int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return "{" + strings.Join(items, " ") + "}"
}

func (w *walker) noteType(t reflect.Type) {
	if t.PkgPath() == "" || isStandard(t.PkgPath()) || isToolkit(t.PkgPath()) || reflect.PointerTo(t).NumMethod() == 0 {
		return
	}
	name, _, _ := strings.Cut(t.Name(), "[")
	if found := (typeName{t.PkgPath(), name}); !slices.Contains(w.print.types, found) {
		w.print.types = append(w.print.types, found)
	}
}

// locate returns the function that starts at entry, and a line in it. Its first
// instruction may belong to a call that was inlined, whose frames come first.
func locate(entry uintptr) runtime.Frame {
	frames := runtime.CallersFrames([]uintptr{entry + 1, 0})
	for {
		if frame, more := frames.Next(); frame.Func != nil || !more {
			return frame
		}
	}
}
