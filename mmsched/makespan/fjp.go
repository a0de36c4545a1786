package makespan

import (
	"math/big"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/exact"
)

// FJP bounds each step under any fixed job priorities, such as EDF's (the
// paper's Theorem 2). With work ascending and W its sum,
//
//	L_j    = (C_1 + … + C_{n-m+j}) / S
//	step_j = (W - Σ_{k<j} L_k s_k) / (s_j + … + s_m)
//
// With fewer jobs than processors it is applied to the n fastest. [Tight] is
// never above it.
func FJP(jobs []mmsched.Job, platform mmsched.Platform) (Steps, error) {
	in, err := newInstance(jobs, platform)
	if err != nil {
		return nil, err
	}
	return in.steps(in.latest(), exact.Up), nil
}

// earliest returns the paper's lower bounds L_j.
func (in instance) earliest() []*big.Rat {
	n, m := len(in.Work), len(in.Speeds)
	steps := make([]*big.Rat, m)
	for j := range steps {
		steps[j] = in.Duration(in.Smallest(n-m+j+1), in.Speed(0, m))
	}
	return steps
}

// latest returns Theorem 2.
func (in instance) latest() []*big.Rat {
	n, m := len(in.Work), len(in.Speeds)
	total := in.Speed(0, m)
	left := new(big.Int).Mul(in.Smallest(n), total) // the numerator, times S
	steps := make([]*big.Rat, m)
	for j, speed := range in.WholeSpeeds {
		steps[j] = in.Duration(left, new(big.Int).Mul(total, in.Speed(j, m)))
		left.Sub(left, new(big.Int).Mul(in.Smallest(n-m+j+1), speed))
	}
	return steps
}
