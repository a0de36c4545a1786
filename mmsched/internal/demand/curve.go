// Package demand compares the work that tasks must get in a window with what a
// platform supplies in it. docs/schedulability.md has the proofs.
package demand

import (
	"math"
	"math/big"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// Curve is the demand of a task set as a function of the window's length t.
type Curve struct {
	tasks uniform.Tasks
	speed *lazy.Number
	// margin covers the rounding of one pass over the tasks, relatively.
	margin float64
	exact  []uniform.ExactTask
}

// Bound returns the demand bound function: the work of the jobs that have both
// release and deadline in the window.
func Bound(tasks uniform.Tasks) *Curve { return ForcedForward(tasks, nil) }

// ForcedForward returns Bound plus what is left of jobs released before the
// window, if they have run at speed since. No density may exceed speed.
func ForcedForward(tasks uniform.Tasks, speed *lazy.Number) *Curve {
	return &Curve{tasks: tasks, speed: speed, margin: float64(len(tasks)+16) * 4 * lazy.Ulp}
}

// Window is a length at which a deadline of Task falls: D + kT.
type Window struct {
	Task   int
	Length *lazy.Number
}

// corner is a Window in floats. Only there can demand/t peak.
type corner struct {
	task    int
	periods float64
	length  float64
}

// lastCorner returns the last corner up to limit, or one a rounding error
// beyond it. Its length is 0 if there is none.
func (c *Curve) lastCorner(limit float64) corner {
	limit *= 1 + c.margin
	var last corner
	for i, task := range c.tasks {
		if task.D <= limit {
			periods := math.Floor((limit - task.D) / task.T)
			if length := task.D + periods*task.T; length > last.length {
				last = corner{task: i, periods: periods, length: length}
			}
		}
	}
	return last
}

func (c *Curve) window(at corner) Window {
	task := c.tasks[at.task]
	return Window{Task: at.task, Length: lazy.Near(at.length, 4, func() *big.Rat {
		return exact.Add(exact.Rat(task.D), exact.Mul(new(big.Rat).SetFloat64(at.periods), exact.Rat(task.T)))
	})}
}

// atMost bounds the demand at a corner from above.
func (c *Curve) atMost(at corner) float64 {
	speed := math.Inf(1)
	if c.speed != nil {
		speed = c.speed.Low()
	}
	return c.biased(at, speed, 1+c.margin)
}

// atLeast bounds the demand at a corner from below.
func (c *Curve) atLeast(at corner) float64 {
	speed := math.Inf(1)
	if c.speed != nil {
		speed = c.speed.High()
	}
	return c.biased(at, speed, 1-c.margin)
}

// biased scales the window and the work by bias, which outweighs all rounding
// because demand grows with both.
func (c *Curve) biased(at corner, speed, bias float64) float64 {
	t := at.length * bias
	var sum float64
	for i, task := range c.tasks {
		jobs := max(0, math.Floor((t-task.D)/task.T)+1)
		if i == at.task {
			jobs = max(jobs, at.periods+1)
		}
		sum += jobs * task.C
		if head := task.D + jobs*task.T - t; c.speed != nil {
			if left := task.C*bias - max(0, head)*speed; left > 0 {
				sum += left
			}
		}
	}
	return sum * bias
}

func (c *Curve) exactTasks() []uniform.ExactTask {
	if c.exact == nil {
		c.exact = c.tasks.Exact()
	}
	return c.exact
}

// At returns the demand in a window of length t.
func (c *Curve) At(t *big.Rat) *big.Rat {
	work, _ := c.withRelief(t)
	return work
}

// withRelief also returns how fast the demand falls as the speed rises.
func (c *Curve) withRelief(t *big.Rat) (work, relief *big.Rat) {
	work, relief = new(big.Rat), new(big.Rat)
	for _, task := range c.exactTasks() {
		jobs := exact.Add(exact.Floor(exact.Quo(exact.Sub(t, task.D), task.T)), exact.Int(1))
		work.Add(work, exact.Mul(jobs, task.C))
		if c.speed == nil {
			continue
		}
		head := exact.Sub(exact.Add(task.D, exact.Mul(jobs, task.T)), t)
		if left := exact.Sub(task.C, exact.Mul(head, c.speed.Rat())); left.Sign() > 0 {
			work.Add(work, left)
			relief.Add(relief, head)
		}
	}
	return work, relief
}

// cornerBefore returns the last corner strictly before limit, or a nil length.
func (c *Curve) cornerBefore(limit *big.Rat) (task int, length *big.Rat) {
	for i, t := range c.exactTasks() {
		if t.D.Cmp(limit) >= 0 {
			continue
		}
		periods := exact.Sub(exact.Ceil(exact.Quo(exact.Sub(limit, t.D), t.T)), exact.Int(1))
		if at := exact.Add(t.D, exact.Mul(periods, t.T)); length == nil || at.Cmp(length) > 0 {
			task, length = i, at
		}
	}
	return task, length
}
