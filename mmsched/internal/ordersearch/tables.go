package ordersearch

import (
	"slices"
	"sync"
)

const (
	// leafJobs is the size of prefix from which trying every order is quicker than
	// branching. It is at most 8, so that a prefix's kinds fit in one key.
	leafJobs   = 6
	leafOrders = 720 // leafJobs!
	// storeSize, in floats, holds the tables of one leaf on mostProcessors many times.
	storeSize = 1 << 20
)

// table is the staircase of every distinct order of a few jobs. Step j of entry
// i is steps[j*stride+i], so that vector instructions can take many at once. The
// stride leaves room for them to run past the last entry.
type table struct {
	steps         []float64
	count, stride int
}

// tables keeps the tables of recent prefixes, since many nodes share each.
type tables struct {
	*model
	*store
	marks []uint16
}

type store struct {
	known  map[uint64]table
	floats []float64
}

// stores spares a run of short searches the cost of fresh memory.
var stores = sync.Pool{New: func() any {
	return &store{known: map[uint64]table{}, floats: make([]float64, 0, storeSize)}
}}

func newTables(d *model) *tables {
	t := &tables{model: d, store: stores.Get().(*store), marks: make([]uint16, leafOrders/markWidth+1)}
	t.forget()
	return t
}

// close gives the memory back. The tables must not be used again.
func (t *tables) close() { stores.Put(t.store) }

func (t *tables) forget() {
	clear(t.known)
	t.floats = t.floats[:0]
}

// of returns the table of kinds, which are ascending. It is valid until the next call.
func (t *tables) of(kinds []int) table {
	// A table and all that it is built from have under e × leafOrders entries.
	if len(t.floats)+t.m*(3*leafOrders+markWidth<<leafJobs) > storeSize {
		t.forget()
	}
	var key uint64
	for _, kind := range kinds {
		key = key<<8 | uint64(kind+1)
	}
	return t.build(key)
}

// build takes the kinds, each plus 1, as the bytes of key. The entries are
// grouped by their last job, largest first.
func (t *tables) build(key uint64) table {
	if known, ok := t.known[key]; ok {
		return known
	}
	var parts [leafJobs]table
	var last [leafJobs]float64
	var result table
	for i, previous := 0, uint64(0); key>>(8*i) != 0; i++ {
		if kind := key >> (8 * i) & 0xff; kind != previous {
			parts[i], last[i] = t.build(key>>(8*i+8)<<(8*i)|key&(1<<(8*i)-1)), t.work[kind-1]
			result.count += parts[i].count
			previous = kind
		}
	}
	result.count = max(1, result.count)
	result.stride = result.count + markWidth
	used := len(t.floats)
	t.floats = t.floats[:used+t.m*result.stride]
	result.steps = t.floats[used:]
	if key == 0 {
		clear(result.steps)
	}
	at := 0
	for i, part := range parts {
		if part.count > 0 {
			placeAll(result.steps[at:], result.stride, part, last[i], t.float)
			at += part.count
		}
	}
	t.known[key] = result
	return result
}

// unrank rearranges kinds, which are ascending, into the order of entry i of their table.
func unrank(kinds []int, i int) {
	orders, run := 1, 0
	for place, kind := range kinds {
		if run++; place > 0 && kind != kinds[place-1] {
			run = 1
		}
		orders = orders * (place + 1) / run
	}
	for n := len(kinds); n > 1; n-- {
		for end := n; ; {
			first := slices.Index(kinds, kinds[end-1])
			ending := orders * (end - first) / n // the orders that end in this kind
			if i < ending {
				kind := kinds[first]
				copy(kinds[first:n], kinds[first+1:n])
				kinds[n-1], orders = kind, ending
				break
			}
			i, end = i-ending, first
		}
	}
}
