package quantity

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{
		"0": 0, "-0.0": 0, "+12": 12, "−3": -3, ".5": 0.5, "5.": 5, "0,125": 0.125, "1234,567": 1234.567, "1.234,5": 1234.5, "1,234.5": 1234.5,
		"1.234.567": 1234567, "12,34,567": 1234567, "1 234": 1234, "1'234.5": 1234.5, "1_000": 1000, "1,5E+03": 1500, "1.234e3": 1234, "007": 7,
	} {
		if got, err := Parse(text, 0); err != nil || got.Float() != want {
			t.Errorf("Parse(%q) = %v, %v", text, got.Float(), err)
		}
	}
	for _, text := range []string{"", ".", "-", "1e", "e3", "1.2.3", "1 23", "1,23,4", "0 123", "1 234,567.8", "0x10", "1/3", "Inf", "NaN", "--1", "1e99999", "1²"} {
		if got, err := Parse(text, Point); !errors.Is(err, ErrSyntax) {
			t.Errorf("Parse(%q) = %v, %v", text, got.Float(), err)
		}
	}
}

func TestOnlyTheMarkSettlesThreeDigits(t *testing.T) {
	for _, text := range []string{"1,234", "1.234", "-999,000"} {
		if _, err := Parse(text, 0); !errors.Is(err, ErrAmbiguous) || Evidence(text) != 0 {
			t.Errorf("%q: %v", text, err)
		}
	}
	asPoint, _ := Parse("1,234", Point)
	asComma, _ := Parse("1,234", Comma)
	if asPoint.Float() != 1234 || asComma.Float() != 1.234 || Evidence("1,5") != Comma || Evidence("1,234,567") != Point {
		t.Errorf("got %v and %v", asPoint, asComma)
	}
}

func TestConvertAgainstFractions(t *testing.T) {
	seconds := map[string]*big.Rat{"ns": big.NewRat(1, 1e9), "us": big.NewRat(1, 1e6), "ms": big.NewRat(1, 1e3), "s": big.NewRat(1, 1), "min": big.NewRat(60, 1)}
	names := []string{"ns", "us", "ms", "s", "min", "kHz"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		text := strconv.FormatInt(1+random.Int64N(1<<random.IntN(49)), 10) + "e" + strconv.Itoa(random.IntN(20)-15)
		from, to := names[random.IntN(6)], names[random.IntN(5)]
		want, _ := new(big.Rat).SetString(text)
		if from == "kHz" {
			want = exact.Quo(seconds["ms"], want)
		} else {
			want = exact.Mul(want, seconds[from])
		}
		want = exact.Quo(want, seconds[to])
		number, _ := ParsePlain(text)
		fromUnit, _ := ParseUnit(from)
		low, isExact := Convert(number, fromUnit, Label(to), Down)
		high, _ := Convert(number, fromUnit, Label(to), Up)
		if exact.Rat(low).Cmp(want) > 0 || exact.Rat(high).Cmp(want) < 0 || isExact != (low == high) || high-low > 1e-15*high {
			t.Fatalf("%s %s in %s: %v to %v (exact: %v), want %v", text, from, to, low, high, isExact, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"1.5e-3", "-1,234.50", "1 000,5", "0.10000000000000001"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		number, err := Parse(text, Point)
		if want, plainErr := strconv.ParseFloat(text, 64); err == nil && plainErr == nil && number.Float() != want {
			t.Errorf("%q is %v, want %v", text, number.Float(), want)
		}
		if err == nil && number.Sign() > 0 {
			low, _ := Convert(number, Hertz, Label("min"), Down)
			if high, _ := Convert(number, Hertz, Label("min"), Up); !(low <= high) || strings.HasSuffix(number.digits, "0") {
				t.Errorf("%q gives %v to %v", text, low, high)
			}
		}
	})
}
