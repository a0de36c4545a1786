package fingerprint_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/fingerprint"
)

func of(t *testing.T, value any) fingerprint.Print {
	t.Helper()
	fp, err := fingerprint.Of(map[string]any{"x": value})
	if err != nil {
		t.Fatal(err)
	}
	return fp
}

type ring struct {
	weight float64
	next   *ring
}

type rounded float64

func (rounded) String() string { return "about one" }

type greeter struct{}

func (greeter) Greet() string { return greeting }

var greeting = "hello"

func init() { greeting += "!" }

func values() []any {
	loop, otherLoop := &ring{weight: 1}, &ring{weight: 2}
	loop.next, otherLoop.next = loop, otherLoop
	return []any{
		nil, 1, "1", true, 0.3, math.Nextafter(0.3, 1), rounded(1.1), rounded(1.2), 2i, loop, otherLoop,
		[]string{"a b"}, []string{"a", "b"}, []any{1}, []any{1.0}, []any{uint(1)},
		map[string]int{"a": 1, "b": 2, "c": 3}, map[string]int{"a": 2, "b": 1, "c": 3},
		make([]int, 100), make([]int, 101),
	}
}

func TestValuesAreToldByContentAlone(t *testing.T) {
	for i, a := range values() {
		for j, b := range values() {
			if first, second := of(t, a).Values["x"], of(t, b).Values["x"]; (first == second) != (i == j) {
				t.Errorf("values %d and %d are described as %s and %s", i, j, first, second)
			}
		}
	}
}

func double(x int) int { return 2 * x }

func TestFunctionsOfOneProgramAreToldApart(t *testing.T) {
	seen := map[string]bool{}
	// The literals start with an inlined call, which must not be taken for them.
	for i, function := range []any{
		math.Floor,
		math.Ceil,
		double,
		func(x int) int { return double(x) + 1 },
		func(x int) int { return double(x) + 2 },
	} {
		fp := of(t, function)
		source := fp.Source(nil)
		if seen[fp.Program] || seen[source.Digest] || source.Custom != (i > 1) || len(source.Unread) > 0 {
			t.Errorf("function %d has the program %s and the source %+v", i, fp.Program, source)
		}
		// There is no digest while a checkout is being edited.
		seen[fp.Program], seen[source.Digest] = true, source.Digest != ""
	}
}

func TestTheMethodsOfAValueAreRead(t *testing.T) {
	if source := of(t, []any{&greeter{}}).Source(nil); !source.Custom || !slices.Equal(source.Unsettled, []string{"greeting"}) {
		t.Errorf("got %+v", source)
	}
}

func TestANewFieldChangesNothingUntilItIsSet(t *testing.T) {
	type before struct{ Tasks int }
	type after struct{ Tasks, Cores int }
	stored := of(t, before{Tasks: 3}).Values["x"]
	if unset, set := of(t, after{Tasks: 3}).Values["x"], of(t, after{Tasks: 3, Cores: 2}).Values["x"]; unset != stored || set == stored {
		t.Errorf("%s became %s with the field unset, and %s with it set", stored, unset, set)
	}
}
