package sim

import (
	"slices"
	"sort"
)

// A queue holds tasks in order, the first at the end of the slice. Most traffic
// is from tasks with short periods, which stay near that end, so this beats a
// heap; and the running jobs can be read off it.
type queue []entry

type entry struct {
	key  uint64 // smaller comes first; equal keys need a closer look
	task int
}

// nth returns the task that has n others before it.
func (q queue) nth(n int) int { return q[len(q)-1-n].task }

// insert adds a task. It calls before only for tasks whose keys are equal.
func (q *queue) insert(added entry, before func(a, b int) bool) {
	const shortQueue = 48
	entries := *q
	if len(entries) > shortQueue {
		*q = slices.Insert(entries, sort.Search(len(entries), func(i int) bool {
			return entries[i].key < added.key || entries[i].key == added.key && before(entries[i].task, added.task)
		}), added)
		return
	}
	i := len(entries)
	*q = append(*q, added)
	entries = *q
	for ; i > 0; i-- {
		other := entries[i-1]
		if other.key > added.key || other.key == added.key && !before(other.task, added.task) {
			break
		}
		entries[i] = other
	}
	entries[i] = added
}

// remove drops the task that has n others before it.
func (q *queue) remove(n int) {
	entries := *q
	for i := len(entries) - n; i < len(entries); i++ {
		entries[i-1] = entries[i]
	}
	*q = (*q)[:len(entries)-1]
}
