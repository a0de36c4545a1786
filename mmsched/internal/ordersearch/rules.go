package ordersearch

// A row is a linear function of a staircase's gaps g_j = t_j - t_{j-1}:
//
//	row[0] + row[1] g_1 + … + row[m-1] g_{m-1}
//
// Steps count from 0 here. The work of the jobs fixes t_0, so it needs no entry.
// As a constraint, a row says that its value is not negative. Every row starts
// with entries of at most 1 and a constant of at most the horizon, which is what
// the bound on rounding in model.noise assumes.

// rule is a constraint of stairs.Program as a row. Its constant depends on the jobs.
type rule struct {
	row   []float64
	count int     // how many of the largest jobs it speaks of
	rest  bool    // whether it limits the work of the others instead of theirs
	speed float64 // by which that work is divided
}

func (d *model) prefixRules() []rule {
	var rules []rule
	add := func(r rule, entry func(j int) float64) {
		r.row = make([]float64, d.m)
		for j := 1; j < d.m; j++ {
			r.row[j] = entry(j)
		}
		rules = append(rules, r)
	}
	// The rule for all m processors says that t_0 is not negative. It comes first.
	for q := d.m; q > 0; q-- {
		r := rule{count: q, speed: d.speed(d.m-q, d.m)}
		if q == d.m {
			r.count = d.n
		}
		add(r, func(j int) float64 { return -d.speed(j, j+q) / r.speed })
	}
	// A rule for the other jobs is worth its cost if it binds for all the jobs, or
	// if the tree reaches prefixes of no more than h jobs.
	var sums workSums
	sums.reset(d, d.ascending)
	total := d.speed(0, d.m)
	for h := 1; h < d.m; h++ {
		r := rule{count: h, rest: true, speed: d.speed(0, d.m-h)}
		if h >= tableJobs || sums.below[d.n-h]/r.speed < sums.below[d.n]/total*(1-1e-9) {
			add(r, func(j int) float64 { return d.speed(j, d.m)/total - d.speed(j, d.m-h)/r.speed })
		}
	}
	return rules
}

// workSums are the running sums of some jobs' work, from both ends.
type workSums struct{ below, above []float64 }

// reset takes kinds in ascending order.
func (s *workSums) reset(d *model, kinds []int) {
	s.below, s.above = append(s.below[:0], 0), append(s.above[:0], 0)
	for i, kind := range kinds {
		s.below = append(s.below, s.below[i]+d.work[kind])
		s.above = append(s.above, s.above[i]+d.work[kinds[len(kinds)-1-i]])
	}
}

// constants writes each rule's constant for the jobs of s without the one at
// place, which has the given work. A place past the end leaves none out.
func (d *model) constants(constants []float64, s *workSums, place int, work float64) {
	n := len(s.below) - 1
	left := n
	if place < n {
		left--
	}
	smallest := func(count int) float64 {
		if count <= place {
			return s.below[max(0, count)]
		}
		return s.below[count+1] - work
	}
	constants[0] = smallest(left) / d.rules[0].speed
	for i := 1; i < len(d.rules); i++ {
		r := &d.rules[i]
		switch count := min(r.count, left); {
		case r.rest:
			constants[i] = min(d.horizon, smallest(left-count)/r.speed) - constants[0]
		case place < n && place >= n-count:
			constants[i] = (s.above[count+1] - work) / r.speed
		default:
			constants[i] = s.above[count] / r.speed
		}
	}
}
