package makespan

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/readable"
)

const (
	mostOrders = 10_000_000 // that a distribution holds; ten distinct jobs have 3,628,800
	// mostPlacements caps orders × jobs × processors for an enumeration, which
	// matters when thousands of nearly all equal jobs have few distinct orders.
	mostPlacements = 2e9
)

// DistributionOptions chooses the orders of a [Distribution].
type DistributionOptions struct {
	// Samples is how many orders to draw at random, up to ten million. Zero means
	// every distinct order once.
	Samples int
	// Seed fixes the draws.
	Seed uint64
	// Progress, if set, is told now and then how many orders are done.
	Progress func(done, total int)
}

// Makespans is the makespan of each of many priority orders.
type Makespans struct {
	// Values has one makespan for each order. They are computed in floating point,
	// for plots and statistics: [Worst] gives the maximum with a proof.
	Values []float64
	// Sampled says that the orders were drawn at random.
	Sampled bool
}

// Distribution returns the makespan of every priority order, or of a sample of
// them. Orders that only exchange jobs of equal work count as one. Asking for
// every order where there are too many is an error.
func Distribution(ctx context.Context, jobs []mmsched.Job, platform mmsched.Platform, options DistributionOptions) (Makespans, error) {
	in, err := newInstance(jobs, platform)
	if err != nil {
		return Makespans{}, err
	}
	order := slices.Sorted(slices.Values(in.Work))
	total, advance, err := chooseOrders(order, len(in.Speeds), options)
	if err != nil {
		return Makespans{}, err
	}
	result := Makespans{Values: make([]float64, total), Sampled: options.Samples > 0}
	n, m := len(order), len(in.Speeds)
	float := in.Float()
	prefixes := make([]float64, (n+1)*m) // the staircase of each prefix of order
	batch := 1 + (1<<22)/(1+n*m)
	for i := range result.Values {
		if i%batch == 0 {
			if err := ctx.Err(); err != nil {
				return Makespans{}, err
			}
			report(options.Progress, i, total)
		}
		changed := advance()
		if i == 0 {
			changed = 0
		}
		for at := changed; at < n; at++ {
			float.Place(prefixes[(at+1)*m:], prefixes[at*m:][:m], order[at])
		}
		result.Values[i] = Steps(prefixes).Makespan()
	}
	report(options.Progress, total, total)
	return result, nil
}

func report(progress func(done, total int), done, total int) {
	if progress != nil {
		progress(done, total)
	}
}

// chooseOrders returns how many orders to visit, and a function that turns
// order, which starts sorted, into the next one and says where it first changed.
func chooseOrders(order []float64, processors int, options DistributionOptions) (total int, advance func() int, err error) {
	if options.Samples < 0 || options.Samples > mostOrders {
		return 0, nil, fmt.Errorf("makespan: Samples is %d; give 1 to %d, or 0 for every order", options.Samples, mostOrders)
	}
	if options.Samples > 0 {
		random := rand.New(rand.NewPCG(options.Seed, 0))
		return options.Samples, func() int {
			random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
			return 0
		}, nil
	}
	logOrders, run := 0.0, 0
	for i, work := range order {
		if run++; i > 0 && work != order[i-1] {
			run = 1
		}
		logOrders += math.Log10(float64(i+1) / float64(run))
	}
	orders := math.Round(math.Pow(10, logOrders))
	if orders > mostOrders || orders*float64(len(order)*processors) > mostPlacements {
		return 0, nil, fmt.Errorf("makespan: %d jobs have about %.1fe%d distinct orders, too many to enumerate; set Samples, say to 100000, to draw orders at random, or use Worst for the maximum",
			len(order), math.Pow(10, logOrders-math.Floor(logOrders)), int(logOrders))
	}
	slices.Reverse(order) // the last order, which the first follows
	return int(orders), func() int { return nextOrder(order) }, nil
}

// nextOrder steps to the next distinct order in dictionary order, or from the
// last to the first, and returns the first place that changed.
func nextOrder(order []float64) int {
	i := len(order) - 2
	for i >= 0 && order[i] >= order[i+1] {
		i--
	}
	if i < 0 {
		slices.Reverse(order)
		return 0
	}
	j := len(order) - 1
	for order[j] <= order[i] {
		j--
	}
	order[i], order[j] = order[j], order[i]
	slices.Reverse(order[i+1:])
	return i
}

// Frame returns the column makespan, with a row for each order.
func (d Makespans) Frame() *frame.Frame { return frame.New(frame.Floats("makespan", d.Values)) }

// Summary gives the range and the mean.
func (d Makespans) Summary() string {
	if len(d.Values) == 0 {
		return "There are no orders."
	}
	if len(d.Values) == 1 {
		return fmt.Sprintf("The one order has a makespan of %s.", readable.Number(d.Values[0]))
	}
	sum := 0.0
	for _, value := range d.Values {
		sum += value
	}
	orders := fmt.Sprintf("all %d distinct orders", len(d.Values))
	if d.Sampled {
		orders = fmt.Sprintf("%d random orders", len(d.Values))
	}
	return fmt.Sprintf("Over %s the makespan runs from %s to %s, with a mean of %s.",
		orders, readable.Number(slices.Min(d.Values)), readable.Number(slices.Max(d.Values)), readable.Number(sum/float64(len(d.Values))))
}
