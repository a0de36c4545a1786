package rta

import (
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// facet is one linear bound on the time that a job of work C stays pending:
//
//	perOwn × C + perRival × V_leftOut
//
// With j rivals ahead, the job runs at a_j = s_{j+1} and the rivals that count
// at b_j = S_j - S_h or more. The facets of row h are the edges of the lower
// convex hull of the points (b_j, a_j).
type facet struct {
	leftOut          int
	perOwn, perRival float64
}

func facets(speeds []float64, ahead, leftOut int) []facet {
	type vertex struct{ b, a, drop float64 } // drop is the slope down to here
	var found []facet
	if ahead < len(speeds) {
		found = append(found, facet{perOwn: 1 / speeds[ahead]})
	}
	hull := make([]vertex, 0, ahead+1)
	for h := range leftOut + 1 {
		hull = append(hull[:0], vertex{a: speeds[h]})
		next := hull[0]
		for j := h + 1; j <= ahead; j++ {
			next.b, next.a = next.b+speeds[j-1], 0
			if j < len(speeds) {
				next.a = speeds[j]
			}
			for {
				last := hull[len(hull)-1]
				if next.b > last.b { // a speed can vanish in the sum
					next.drop = (last.a - next.a) / (next.b - last.b)
					if len(hull) == 1 || next.drop < last.drop {
						break
					}
				}
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, next)
		}
		for _, v := range hull[1:] {
			rate := v.a + v.drop*v.b
			found = append(found, facet{leftOut: h, perOwn: 1 / rate, perRival: v.drop / rate})
		}
	}
	return found
}

type exactFacet struct {
	leftOut          int
	perOwn, perRival *big.Rat
}

// exactFacets finds the same hull by wrapping: from each vertex, the steepest
// way down.
func exactFacets(speeds []*big.Rat, ahead, leftOut int) []exactFacet {
	var found []exactFacet
	if ahead < len(speeds) {
		found = append(found, exactFacet{perOwn: new(big.Rat).Inv(speeds[ahead]), perRival: new(big.Rat)})
	}
	a, sums := slices.Concat(speeds, []*big.Rat{new(big.Rat)}), []*big.Rat{new(big.Rat)}
	for j, speed := range speeds {
		sums = append(sums, exact.Add(sums[j], speed))
	}
	// The steepest way down from a point is the same in every row.
	next, drops := make([]int, ahead), make([]*big.Rat, ahead)
	for p := ahead - 1; p >= 0; p-- {
		for q := p + 1; ; q = next[q] {
			next[p], drops[p] = q, exact.Quo(exact.Sub(a[p], a[q]), exact.Sub(sums[q], sums[p]))
			if q == ahead || drops[p].Cmp(drops[q]) > 0 {
				break
			}
		}
	}
	for h := range leftOut + 1 {
		for p := h; p < ahead; p = next[p] {
			rate := exact.Add(a[p], exact.Mul(drops[p], exact.Sub(sums[p], sums[h])))
			found = append(found, exactFacet{leftOut: h, perOwn: new(big.Rat).Inv(rate), perRival: exact.Quo(drops[p], rate)})
		}
	}
	return found
}
