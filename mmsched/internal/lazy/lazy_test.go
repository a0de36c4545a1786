package lazy

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

func TestDecimalsAreExact(t *testing.T) {
	sum := Of(0.1).Add(Of(0.2))
	for other, want := range map[float64]int{0.3: 0, 0.30000000000000004: -1, 0.29999999999999993: +1} {
		if got := sum.Cmp(Of(other)); got != want {
			t.Errorf("0.1 + 0.2 against %v is %d, want %d", other, got, want)
		}
	}
}

func TestClearComparisonsUseNoFractions(t *testing.T) {
	third := Near(1.0/3, 1, func() *big.Rat { t.Error("the recipe was followed"); return big.NewRat(1, 3) })
	if third.Mul(Of(3)).Cmp(Of(1.000001)) >= 0 {
		t.Error("1 is not below 1.000001")
	}
}

func TestIntervalsHoldTheValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var expression func(depth int) (*Number, *big.Rat)
	expression = func(depth int) (*Number, *big.Rat) {
		if depth == 0 {
			x := []float64{0, 0.1, 0.2, 0.3, 0.30000000000000004, -0.7, 3, 1e-12, 1e12}[random.IntN(9)]
			return Of(x), exact.Rat(x)
		}
		a, x := expression(depth - 1)
		b, y := expression(random.IntN(depth))
		switch operation := random.IntN(5); {
		case operation == 0:
			return a.Add(b), exact.Add(x, y)
		case operation == 1:
			return a.Mul(b), exact.Mul(x, y)
		case operation == 2:
			return a.Max(b), exact.Max(x, y)
		case operation == 3 && y.Sign() != 0:
			return a.Quo(b), exact.Quo(x, y)
		}
		return a.Sub(b), exact.Sub(x, y)
	}
	for range 5000 {
		n, want := expression(4)
		low, high := new(big.Rat).SetFloat64(n.Low()), new(big.Rat).SetFloat64(n.High())
		if low.Cmp(want) > 0 || high.Cmp(want) < 0 || n.Rat().Cmp(want) != 0 {
			t.Fatalf("got %v in [%v, %v], want %v", n.Rat(), low, high, want)
		}
	}
}
