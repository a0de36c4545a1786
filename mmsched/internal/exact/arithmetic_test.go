package exact_test

import (
	"math/big"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

func TestArithmeticLeavesItsArgumentsAlone(t *testing.T) {
	a, b := big.NewRat(7, 2), big.NewRat(-1, 3)
	for _, c := range []struct {
		name string
		got  *big.Rat
		want string
	}{
		{"Int", exact.Int(-4), "-4"},
		{"Add", exact.Add(a, b), "19/6"},
		{"Sub", exact.Sub(a, b), "23/6"},
		{"Mul", exact.Mul(a, b), "-7/6"},
		{"Quo", exact.Quo(a, b), "-21/2"},
		{"Min of a, b", exact.Min(a, b), "-1/3"},
		{"Min of b, a", exact.Min(b, a), "-1/3"},
		{"Max of a, b", exact.Max(a, b), "7/2"},
		{"Max of b, a", exact.Max(b, a), "7/2"},
		{"Sum", exact.Sum([]*big.Rat{a, b, a}), "20/3"},
		{"empty Sum", exact.Sum(nil), "0"},
		{"Floor", exact.Floor(a), "3"},
		{"negative Floor", exact.Floor(b), "-1"},
		{"whole Floor", exact.Floor(exact.Int(-2)), "-2"},
		{"Ceil", exact.Ceil(a), "4"},
		{"negative Ceil", exact.Ceil(b), "0"},
		{"whole Ceil", exact.Ceil(exact.Int(2)), "2"},
		{"a afterwards", a, "7/2"},
		{"b afterwards", b, "-1/3"},
	} {
		if got := c.got.RatString(); got != c.want {
			t.Errorf("%s = %s, want %s", c.name, got, c.want)
		}
	}
}
