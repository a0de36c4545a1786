package rta

import (
	"math"
	"math/big"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/exact"
	"github.com/mmsched/toolkit/mmsched/internal/lazy"
	"github.com/mmsched/toolkit/mmsched/internal/uniform"
)

// Uniprocessor is the exact analysis of fixed priorities on one processor
// (Joseph and Pandya), for tasks listed most urgent first. The response time of
// task k is the least R with
//
//	speed × R = C_k + Σ_{i<k} ⌈R/T_i⌉ C_i
//
// Unless it is Proven or Exhausted, the Binding task misses its first deadline
// when all tasks start together. Bounds are tight only if precise is set.
func Uniprocessor(tasks uniform.Tasks, speed float64, precise bool) Report {
	report := Report{Bounds: slices.Repeat([]float64{math.NaN()}, len(tasks))}
	u := uniprocessor{tasks: tasks, speed: speed, margin: float64(len(tasks)+16) * 4 * lazy.Ulp}
	for k, task := range tasks {
		response := u.respond(k, precise && len(tasks) <= maxExactTasks)
		if response > task.D {
			report.Binding, report.Pending, report.Exhausted = k, response, math.IsInf(response, 1)
			return report
		}
		report.Bounds[k] = response
	}
	report.Proven = true
	report.bind(tasks)
	return report
}

type uniprocessor struct {
	tasks         uniform.Tasks
	exact         []uniform.ExactTask
	speed, margin float64
	// earlier is at most the last task's response time, and so the next one's.
	earlier float64
	looks   int
}

// respond returns a bound within the deadline, a time beyond the deadline that
// the response reaches, or +Inf at the work limit.
func (u *uniprocessor) respond(k int, precise bool) float64 {
	deadline := u.tasks[k].D
	low := u.iterate(k, u.earlier, 1-u.margin)
	u.earlier = low
	if low > deadline {
		return low
	}
	if high := u.iterate(k, low, 1+u.margin); high <= deadline && !precise {
		return high
	}
	if u.exact == nil {
		u.exact = u.tasks.Exact()
	}
	response, speed := exact.Rat(low), exact.Rat(u.speed)
	for ; u.looks <= maxLooks; u.looks += exactCost * (k + 1) {
		work := new(big.Rat).Set(u.exact[k].C)
		for _, rival := range u.exact[:k] {
			work.Add(work, exact.Mul(exact.Ceil(exact.Quo(response, rival.T)), rival.C))
		}
		next := work.Quo(work, speed)
		if next.Cmp(response) <= 0 || next.Cmp(u.exact[k].D) > 0 {
			return exact.Up(next)
		}
		response = next
	}
	return math.Inf(1)
}

// iterate runs the recurrence with every step scaled by bias, which outweighs
// rounding: the result is on bias's side of the true one.
func (u *uniprocessor) iterate(k int, response, bias float64) float64 {
	for ; u.looks <= maxLooks; u.looks += 2 * (k + 1) {
		work := u.tasks[k].C
		for _, rival := range u.tasks[:k] {
			work += math.Ceil(response*bias/rival.T) * rival.C
		}
		next := work / u.speed * bias
		if next <= response || next > u.tasks[k].D {
			return next
		}
		response = next
	}
	return math.Inf(1)
}

// bind names the first task with the least share of its deadline to spare.
func (r *Report) bind(tasks uniform.Tasks) {
	var worst float64
	for k, bound := range r.Bounds {
		if share := bound / tasks[k].D; share > worst*(1+1e-9) {
			worst, r.Binding, r.Pending = share, k, bound
		}
	}
}
