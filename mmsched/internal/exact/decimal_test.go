package exact_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// parse reads a fraction or a decimal with math/big's own parser.
func parse(text string) *big.Rat {
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		panic("not a number: " + text)
	}
	return r
}

// printed is the slow twin of Rat.
func printed(x float64) *big.Rat { return parse(strconv.FormatFloat(x, 'f', -1, 64)) }

// awkwardFloats returns the edges of float64, and random values of every size.
func awkwardFloats() []float64 {
	floats := []float64{
		0, math.Copysign(0, -1), 0.1, 0.3, 0.30000000000000004, 1, 1e22, 1e23, 1e-30, 1e30,
		1<<53 - 1, 1 << 53, 1<<53 + 2, 1 << 63, math.SmallestNonzeroFloat64, 0x1p-1022,
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		floats = append(floats,
			math.Ldexp(random.Float64()-0.5, random.IntN(2000)-1000),
			math.Ldexp(1, random.IntN(200)-100),
			float64(random.IntN(2e6)-1e6)/1000)
	}
	return floats
}

func TestDecimal(t *testing.T) {
	for _, c := range []struct {
		x        float64
		digits   int64
		exponent int
	}{
		{0, 0, 0}, {0.1, 1, -1}, {-12.5, -125, -1}, {1200, 12, 2}, {1e23, 1, 23},
		{0.30000000000000004, 30000000000000004, -17},
		{math.MaxFloat64, 17976931348623157, 292}, {math.SmallestNonzeroFloat64, 5, -324},
	} {
		if digits, exponent := exact.Decimal(c.x); digits != c.digits || exponent != c.exponent {
			t.Errorf("Decimal(%v) = %d, %d, want %d, %d", c.x, digits, exponent, c.digits, c.exponent)
		}
	}
}

func TestAFloatMeansWhatItPrintsAs(t *testing.T) {
	floats := awkwardFloats()
	for i, r := range exact.Rats(floats) {
		x := floats[i]
		if r.Cmp(printed(x)) != 0 {
			t.Fatalf("Rat(%v) = %v", x, r)
		}
		if down, nearest, up := exact.Down(r), exact.Nearest(r), exact.Up(r); down != x || nearest != x || up != x {
			t.Fatalf("%v comes back as %v, %v and %v", x, down, nearest, up)
		}
	}
}

func TestUpAndDownAreTheClosestBounds(t *testing.T) {
	for _, x := range awkwardFloats() {
		next := math.Nextafter(x, math.Inf(1))
		gap := exact.Sub(printed(next), printed(x))
		for _, share := range []string{"1e-40", "1/3", "1/2", "0.99999999999999999999"} {
			between := exact.Add(printed(x), exact.Mul(gap, parse(share)))
			if down, up := exact.Down(between), exact.Up(between); down != x || up != next {
				t.Fatalf("%s of the way from %v to %v: Down %v, Up %v", share, x, next, down, up)
			}
		}
	}
}

func TestBoundsHoldBeyondTheLargestFloat(t *testing.T) {
	if up := exact.Up(parse("1e400")); !math.IsInf(up, 1) {
		t.Errorf("Up(1e400) = %v", up)
	}
	if down := exact.Down(parse("-1e400")); !math.IsInf(down, -1) {
		t.Errorf("Down(-1e400) = %v", down)
	}
}

func TestRatRefusesWhatHasNoDigits(t *testing.T) {
	for _, x := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		t.Run(fmt.Sprint(x), func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			exact.Rat(x)
		})
	}
}

func ExampleUp() {
	fmt.Println(exact.Up(exact.Add(exact.Rat(0.1), exact.Rat(0.2))))
	third := big.NewRat(1, 3)
	fmt.Println(exact.Down(third), exact.Up(third))
	// Output:
	// 0.3
	// 0.3333333333333333 0.33333333333333337
}
