package lp

import (
	"math"
	"math/big"
)

// Certify returns an upper bound on the optimum of a packing program, typically
// within a relative 1e-11 of it. It finds a price for each row in floating
// point, and then checks, in exact arithmetic, that the prices cover every
// column, raising one where they do not. The only error is ErrUnbounded.
func Certify(p Program[*big.Int]) (*big.Rat, error) {
	rounded := convert(p, func(n *big.Int) float64 {
		x, _ := n.Float64()
		return x
	})
	// Prices are whole multiples of 2^-bits, which resolves any row's share.
	bits := 64
	for i, row := range p.Rows {
		for _, entry := range row {
			bits = max(bits, 64+entry.BitLen()+p.Limits[i].BitLen())
		}
	}
	prices := guessPrices(rounded, bits)
	var shortfall, term big.Int
	for j, gain := range p.Objective {
		shortfall.Lsh(gain, uint(bits))
		for i, row := range p.Rows {
			shortfall.Sub(&shortfall, term.Mul(&prices[i], row[j]))
		}
		if shortfall.Sign() <= 0 {
			continue
		}
		_, i := tightestRow(rounded, j)
		if i < 0 {
			return nil, ErrUnbounded
		}
		term.Quo(&shortfall, p.Rows[i][j])
		prices[i].Add(&prices[i], term.Add(&term, big.NewInt(1)))
	}
	var bound big.Int
	for i, limit := range p.Limits {
		bound.Add(&bound, term.Mul(&prices[i], limit))
	}
	return new(big.Rat).SetFrac(&bound, new(big.Int).Lsh(big.NewInt(1), uint(bits))), nil
}

// guessPrices returns the dual point of p times 2^bits, or zeros.
func guessPrices(p Program[float64], bits int) []big.Int {
	prices := make([]big.Int, len(p.Rows))
	var s Solver
	if !s.scale(p) || s.unit == 0 {
		return prices
	}
	s.solve()
	for i, scaled := range s.dual {
		if price := scaled * s.unit / p.Limits[i]; price > 0 && !math.IsInf(price, 0) {
			x := big.NewFloat(price)
			x.SetMantExp(x, bits).Int(&prices[i])
		}
	}
	return prices
}
