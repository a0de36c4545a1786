// Package tally holds what is kept of a sweep's samples. It is also what a
// checkpoint stores, so a change here needs a new checkpoint version.
//
// Floating-point sums depend on their order. Samples are therefore cut into
// blocks in a way that depends on their number alone; each block is summed in
// order by one worker, and the blocks are merged in order.
package tally

// Tally sums up one series at one point of the grid.
type Tally struct {
	Point  int    `json:"point"`
	Series string `json:"series"`
	// Ratio is set for yes-or-no answers, which count as 1 and 0.
	Ratio bool    `json:"ratio,omitzero"`
	Count int     `json:"count"`
	Sum   float64 `json:"sum"`
	// Spread is the sum of squared distances from the mean.
	Spread float64 `json:"spread"`
	Min    float64 `json:"min"`
	Max    float64 `json:"max"`
}

// Mean is NaN if nothing was counted.
func (t *Tally) Mean() float64 { return t.Sum / float64(t.Count) }

// Add counts one value.
func (t *Tally) Add(value float64) { t.Merge(Tally{Count: 1, Sum: value, Min: value, Max: value}) }

// Merge counts the values of other, by the update of Chan, Golub and LeVeque,
// which does not subtract large squares from each other.
func (t *Tally) Merge(other Tally) {
	switch {
	case other.Count == 0:
		return
	case t.Count == 0:
		t.Min, t.Max = other.Min, other.Max
	default:
		gap, a, b := other.Mean()-t.Mean(), float64(t.Count), float64(other.Count)
		t.Spread += gap * gap * a * b / (a + b)
	}
	t.Count += other.Count
	t.Sum += other.Sum
	t.Spread += other.Spread
	t.Min, t.Max = min(t.Min, other.Min), max(t.Max, other.Max)
}
