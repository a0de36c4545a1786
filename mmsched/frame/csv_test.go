package frame

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func throughCSV(t *testing.T, f *Frame) *Frame {
	t.Helper()
	var text bytes.Buffer
	errWrite := f.WriteCSV(&text)
	back, err := ReadCSV(&text)
	if err := errors.Join(errWrite, err); err != nil {
		t.Fatal(err)
	}
	return back
}

func TestCSVKeepsEveryDigit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	want := collect(5000, func(int) float64 { return random.NormFloat64() * math.Pow10(random.IntN(60)-30) })
	want = append(want, math.Inf(-1), math.MaxFloat64, math.SmallestNonzeroFloat64, 1<<53+2, 1e15-1)
	if got, err := throughCSV(t, New(Floats("x", want)).Digits(2)).Floats("x"); err != nil || !slices.Equal(got, want) {
		t.Errorf("the numbers changed, or %v", err)
	}
}

func TestCSVKeepsTextAndTypes(t *testing.T) {
	f := tasks().With(Strings("=name", []string{"=A1", "'+x", "a,\"b\"\nc", " #x"}), Ints("n", []int{math.MaxInt, math.MinInt, 0, -1}))
	for _, f := range []*Frame{f, f.Select("stage")} {
		if diff := cmp.Diff(f.Maps(), throughCSV(t, f).Maps()); diff != "" {
			t.Error(diff)
		}
	}
	requireCSV(t, f.Select("=name", "n").Head(1).With(Ints("n", []int{-1})), "'=name,n '=A1,-1")
}

func TestParse(t *testing.T) {
	for cells, want := range map[string]kind{
		"1 +2 NA": intKind, "1 2.5 NaN 1e3": floatKind, "TRUE false": boolKind, "NA": floatKind,
		"1 x": stringKind, "007": stringKind, "18446744073709551615": stringKind, "0x10": stringKind, "1e999": stringKind,
	} {
		if got := Parse("a", strings.Fields(cells)).kind; got != want {
			t.Errorf("%s is %s, want %s", cells, got, want)
		}
	}
}

func TestReadCSVRefusals(t *testing.T) {
	for text, want := range map[string]string{"": "empty", "a,b\n1\n": "line 2", "\ufeffa,a\n": `two columns are named "a"`} {
		if _, err := ReadCSV(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
