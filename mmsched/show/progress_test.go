package show

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// steppedBar returns a bar whose clock advances by step at each update, and the captions that it draws.
func steppedBar(step time.Duration) (*bar, *[]string) {
	var captions []string
	clock := time.Unix(0, 0)
	return &bar{
		label: "sweep",
		now:   func() time.Time { clock = clock.Add(step); return clock },
		draw:  func(s barState) { captions = append(captions, s.caption()) },
	}, &captions
}

func TestBarGivesTheTimeLeftAndEndsWithoutIt(t *testing.T) {
	b, captions := steppedBar(time.Minute)
	// A resumed sweep, a call that arrives late, and a second use.
	for _, done := range []int{900, 910, 905, 995, 1000, 999, 1000, 0, 1000} {
		b.update(done, 1000)
	}
	want := []string{
		"sweep: 900 of 1000", "sweep: 910 of 1000, about 9 min left", "sweep: 995 of 1000, about 9 s left",
		"sweep: 1000 of 1000", "sweep: 0 of 1000", "sweep: 1000 of 1000",
	}
	if !slices.Equal(*captions, want) {
		t.Errorf("got %q, want %q", *captions, want)
	}
}

func TestBarIsThrottled(t *testing.T) {
	b, captions := steppedBar(100 * time.Millisecond)
	const anHour = 36_000
	for done := range anHour + 1 {
		b.update(done, anHour)
	}
	if draws := len(*captions); draws < 100 || draws > 1000 {
		t.Errorf("an hour's bar was drawn %d times", draws)
	}
}

func TestBarsEndInOneStateWhateverTheOrderOfCalls(t *testing.T) {
	messages, _ := inNotebook(t, func() {
		report := Progress("work")
		var workers sync.WaitGroup
		for done := range 501 {
			workers.Go(func() { report(max(done, 1), 500) })
		}
		workers.Wait()
		Progress("nothing")(0, 0)
		Progress("search")(3, 10)
		Text("found")
	})
	last := map[string]string{}
	for _, m := range messages {
		last[m.DisplayID] = m.Data["text/plain"].(string)
	}
	if got, want := slices.Sorted(maps.Values(last)), []string{"found", "nothing: 0 of 0", "search: not finished", "work: 500 of 500"}; !slices.Equal(got, want) {
		t.Errorf("the outputs end as %q, want %q", got, want)
	}
}

func TestTerminalBarDrawsOverItsLine(t *testing.T) {
	var screen strings.Builder
	draw := terminalBar(&screen, 41)
	draw(barState{label: "a", status: "1 of 2, about 100 s left", done: 1, total: 2})
	draw(barState{label: "a", status: "2 of 2", done: 2, total: 2, atRest: true})
	if want := "\r[==========          ] a: 1 of 2, about \r[====================] a: 2 of 2        \n"; screen.String() != want {
		t.Errorf("got %q, want %q", screen.String(), want)
	}
}
