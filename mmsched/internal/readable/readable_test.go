package readable

import (
	"math"
	"testing"
)

func TestNumber(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0", 3: "3", 0.5: "0.5", 1.0 / 3: "0.333333", 0.30000000000000004: "0.3", 20.1461538: "20.1462", 3e8: "300000000", 12345678.9: "12345679",
		999999.7: "1000000", -0.00012345678: "-0.000123457", 1.5e-7: "1.5e-07", 1e20 / 3: "3.33333e+19", math.Inf(1): "Inf", math.MaxFloat64: "1.79769e+308",
	} {
		if got := Number(x); got != want {
			t.Errorf("Number(%v) = %s, want %s", x, got, want)
		}
	}
}

func TestApart(t *testing.T) {
	for _, c := range []struct {
		a, b          float64
		mostDigits    int
		first, second string
	}{
		{2.0 / 3, 1, AllDigits, "0.666667", "1"},
		{0.3, 0.2999999999, AllDigits, "0.3", "0.2999999999"},
		{0.3, 0.30000000000000004, AllDigits, "0.3", "0.30000000000000004"},
		{0.3, 0.30000000000000004, 13, "0.3", "0.3"},
	} {
		if first, second := Apart(c.a, c.b, c.mostDigits); first != c.first || second != c.second {
			t.Errorf("Apart(%v, %v, %d) = %s, %s; want %s, %s", c.a, c.b, c.mostDigits, first, second, c.first, c.second)
		}
	}
}
