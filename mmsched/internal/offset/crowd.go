package offset

import (
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/rta"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// visitor is a mode's own task, as a job that lives through mode changes sees
// it. In a piece of a turn, of length ℓ, it does at most rate × ℓ of work, plus
// head if it carries a job into the piece, or tail if the turn outlasts the piece.
type visitor struct {
	rate, head, tail *lazy.Number
	// weight only chooses which visitors a row leaves out.
	weight *lazy.Number
}

func newVisitor(task uniform.Task, delay, fastest float64, window *lazy.Number) visitor {
	work, zero := lazy.Of(task.C), lazy.Of(0)
	// A turn can be as short as the delay, and each turn releases afresh.
	rate := work.Quo(lazy.Of(min(task.T, delay)))
	tail := work.Sub(rate.Mul(work.Quo(lazy.Of(fastest))))
	head := tail.Sub(rate.Mul(lazy.Of(delay).Sub(lazy.Of(task.D))))
	return visitor{rate: rate, head: head.Max(zero), tail: tail.Max(zero), weight: work.Add(rate.Mul(window))}
}

// maxLines is how many lines of a crowd are worked out. The last serves for the
// rest, since leaving fewer out only adds work.
const maxLines = 16

// crowd bounds the work of groups of visitors that take turns, of which at most
// carriers bring a job into the window.
func crowd(groups [][]visitor, processors, carriers int) []rta.Line {
	size := 0
	for _, group := range groups {
		slices.SortStableFunc(group, func(a, b visitor) int { return b.weight.Cmp(a.weight) })
		size = max(size, min(len(group), processors))
	}
	lines := make([]rta.Line, size)
	for h := range lines {
		if h >= maxLines {
			lines[h] = lines[h-1]
			continue
		}
		rate, head, tail := lazy.Of(0), lazy.Of(0), lazy.Of(0)
		for _, group := range groups {
			sum := total(group[min(h, len(group)):], carriers)
			rate, head, tail = rate.Max(sum.rate), head.Max(sum.head), tail.Max(sum.tail)
		}
		lines[h] = rta.Line{Burst: head.Add(tail), Rate: rate}
	}
	return lines
}

func total(group []visitor, carriers int) visitor {
	sum := visitor{rate: lazy.Of(0), head: lazy.Of(0), tail: lazy.Of(0)}
	var heads []*lazy.Number
	for _, v := range group {
		sum.rate, sum.tail, heads = sum.rate.Add(v.rate), sum.tail.Add(v.tail), append(heads, v.head)
	}
	if carriers < len(heads) {
		slices.SortFunc(heads, func(a, b *lazy.Number) int { return b.Cmp(a) })
		heads = heads[:carriers]
	}
	for _, head := range heads {
		sum.head = sum.head.Add(head)
	}
	return sum
}
