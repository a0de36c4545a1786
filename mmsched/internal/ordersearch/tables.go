package ordersearch

import (
	"slices"
	"sync"
)

const (
	// tableJobs is the most jobs in a table, and the length of prefix at which
	// branching stops. A key has room for 8.
	tableJobs   = 6
	tableOrders = 720 // tableJobs!

	// A store takes memory in chunks of this many floats, 256 KiB, which is room
	// for two of the largest tables.
	chunkSize = 1 << 16
	// Full tables are large and quickly rebuilt from their parts, so the parts get
	// most of the memory.
	fullChunks = 16
	partChunks = 112
)

// table is the staircase of every distinct order of a few jobs. Step j of entry
// i is steps[j*stride+i], so that vector instructions can take many at once. The
// stride leaves room for them to run past the last entry.
type table struct {
	steps         []float32
	count, stride int
}

func (t table) blocks() int { return (t.count + blockSize - 1) / blockSize }

// store holds tables by key.
type store struct {
	known       map[uint64]table
	chunks      [][]float32
	chunk, used int // where the next table goes
}

func (s *store) forget() {
	clear(s.known)
	s.chunk, s.used = 0, 0
}

// take returns floats with whatever they last held.
func (s *store) take(floats int) []float32 {
	if s.used+floats > chunkSize {
		s.chunk, s.used = s.chunk+1, 0
	}
	if s.chunk == len(s.chunks) {
		s.chunks = append(s.chunks, make([]float32, chunkSize))
	}
	s.used += floats
	return s.chunks[s.chunk][s.used-floats : s.used]
}

// tables keeps the tables of recent prefixes, since many nodes share each.
type tables struct {
	placer
	work        []float64 // of each kind
	full, parts store
	spare       [mostToEnumerate - tableJobs][]float32
	marks       [tableOrders/blockSize + 1]uint32
}

// usedTables spares a run of short searches the cost of fresh memory.
var usedTables = sync.Pool{New: func() any {
	return &tables{full: store{known: map[uint64]table{}}, parts: store{known: map[uint64]table{}}}
}}

func newTables(d *model) *tables {
	t := usedTables.Get().(*tables)
	t.placer, t.work = newPlacer(d), d.work
	t.full.forget()
	t.parts.forget()
	return t
}

// close gives the memory back. The tables must not be used again.
func (t *tables) close() { usedTables.Put(t) }

// scratch returns, for each level, one table of the same shape as like.
func (t *tables) scratch(level int, like table) table {
	t.spare[level] = slices.Grow(t.spare[level][:0], len(like.steps))
	like.steps = t.spare[level][:len(like.steps)]
	return like
}

// of returns the table of kinds, which are ascending. It is valid until the next call.
func (t *tables) of(kinds []int) table {
	if t.full.chunk >= fullChunks {
		t.full.forget()
	}
	if t.parts.chunk >= partChunks {
		t.parts.forget()
	}
	var key uint64
	for _, kind := range kinds {
		key = key<<8 | uint64(kind+1)
	}
	return t.build(&t.full, key)
}

// build takes the kinds, each plus 1, as the bytes of key. The entries are
// grouped by their last job, largest first.
func (t *tables) build(s *store, key uint64) table {
	if known, ok := s.known[key]; ok {
		return known
	}
	var parts [tableJobs]table
	var last [tableJobs]float64
	var result table
	for i, previous := 0, uint64(0); key>>(8*i) != 0; i++ {
		if kind := key >> (8 * i) & 0xff; kind != previous {
			parts[i], last[i] = t.build(&t.parts, key>>(8*i+8)<<(8*i)|key&(1<<(8*i)-1)), t.work[kind-1]
			result.count += parts[i].count
			previous = kind
		}
	}
	result.count = max(1, result.count)
	result.stride = (result.count+7)&^7 + blockSize
	result.steps = s.take(len(t.rises) * result.stride)
	if key == 0 {
		clear(result.steps)
	}
	at := 0
	for i, part := range parts {
		if part.count > 0 {
			t.place(result.steps[at:], result.stride, part, last[i])
			at += part.count
		}
	}
	s.known[key] = result
	return result
}

// countOrders returns how many distinct orders a few ascending kinds have.
func countOrders(kinds []int) int {
	orders, run := 1, 0
	for place, kind := range kinds {
		if run++; place > 0 && kind != kinds[place-1] {
			run = 1
		}
		orders = orders * (place + 1) / run
	}
	return orders
}

// unrank rearranges kinds, which are ascending, into the order of entry i of their table.
func unrank(kinds []int, i int) {
	orders := countOrders(kinds)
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
