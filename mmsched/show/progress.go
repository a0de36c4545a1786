package show

import (
	"crypto/rand"
	"fmt"
	"html"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/mmsched/toolkit/internal/pipe"
)

// Progress returns a function that drives one progress bar, for the Progress
// field of any options. It may be called often and from many goroutines: the
// bar is redrawn a few times a second at most, with the time left. It ends
// without timings, so that a notebook's saved output is the same on every run.
//
// In a terminal the bar goes to standard error; if that is a file or a pipe,
// there is no bar.
func Progress(label string) func(done, total int) {
	b := &bar{label: label, now: time.Now}
	if pipe.Connected() {
		b.draw = notebookBar(rand.Text())
	} else if fd := int(os.Stderr.Fd()); term.IsTerminal(fd) {
		columns, _, _ := term.GetSize(fd)
		b.draw = terminalBar(os.Stderr, columns)
	} else {
		return func(int, int) {}
	}
	return b.update
}

// A barState is what a bar shows.
type barState struct {
	label, status string
	done, total   int
	// atRest says that no update need follow.
	atRest bool
}

type bar struct {
	label string
	now   func() time.Time
	draw  func(barState)

	mutex       sync.Mutex
	done, total int
	// The rate is measured from the first call, since a sweep that resumes starts far along.
	started, drawn time.Time
	doneAtStart    int
	running        bool
}

// runningBars holds each *bar whose last drawing has timings in it.
var runningBars sync.Map

func (b *bar) update(done, total int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	total = max(total, 0)
	done = max(0, min(done, total))
	now := b.now()
	usedAgain := b.done == b.total && (total != b.total || done == 0 && total > 0)
	switch {
	case b.started.IsZero() || usedAgain:
		b.started, b.doneAtStart = now, done
	case total == b.total && done <= b.done:
		return // overtaken by another goroutine's call
	}
	b.done, b.total = done, total

	count := fmt.Sprintf("%d of %d", done, total)
	elapsed := now.Sub(b.started)
	switch {
	case done == total:
		b.rest(barState{status: count, done: done, total: total})
	case !b.running || now.Sub(b.drawn) >= redrawInterval(elapsed):
		b.running, b.drawn = true, now
		runningBars.Store(b, nil)
		b.draw(barState{label: b.label, status: count + timeLeft(elapsed, done-b.doneAtStart, total-done), done: done, total: total})
	}
}

func (b *bar) rest(state barState) {
	b.running = false
	runningBars.Delete(b)
	state.label, state.atRest = b.label, true
	b.draw(state)
}

// settleBars takes the timings out of unfinished bars before other output
// follows them, since a search that stops early never reaches its total.
func settleBars() {
	runningBars.Range(func(key, _ any) bool {
		b := key.(*bar)
		b.mutex.Lock()
		defer b.mutex.Unlock()
		if b.running {
			b.rest(barState{status: "not finished", total: 1})
		}
		return true
	})
}

// redrawInterval grows with the run, since the kernel keeps every update.
func redrawInterval(elapsed time.Duration) time.Duration {
	return max(200*time.Millisecond, min(elapsed/100, 10*time.Second))
}

func timeLeft(elapsed time.Duration, done, remaining int) string {
	if done <= 0 || elapsed < 500*time.Millisecond {
		return ""
	}
	switch seconds := elapsed.Seconds() * float64(remaining) / float64(done); {
	case seconds < 100:
		return fmt.Sprintf(", about %.0f s left", max(seconds, 1))
	case seconds < 100*60:
		return fmt.Sprintf(", about %.0f min left", seconds/60)
	default:
		return fmt.Sprintf(", about %.1f h left", seconds/3600)
	}
}

func (s barState) share() float64 {
	if s.total == 0 {
		return 1
	}
	return float64(s.done) / float64(s.total)
}

func (s barState) caption() string {
	if s.label == "" {
		return s.status
	}
	return s.label + ": " + s.status
}

func notebookBar(displayID string) func(barState) {
	return func(s barState) {
		markup := fmt.Sprintf(`<progress max="100" value="%d" style="width:16em;vertical-align:middle"></progress> &nbsp;%s`, int(100*s.share()), html.EscapeString(s.caption()))
		// A bar that cannot be drawn is no reason to lose the computation.
		_ = output{text: s.caption(), html: literal(`role="status"`, markup)}.send(displayID)
	}
}

func terminalBar(w io.Writer, columns int) func(barState) {
	const cells, usualColumns = 20, 80
	if columns <= 0 {
		columns = usualColumns
	}
	previous := 0
	return func(s barState) {
		filled := int(cells * s.share())
		line := []rune("[" + strings.Repeat("=", filled) + strings.Repeat(" ", cells-filled) + "] " + strings.ReplaceAll(printable(s.caption()), "\n", " "))
		// A line that wraps could not be drawn over.
		line = line[:min(len(line), columns-1)]
		fmt.Fprintf(w, "\r%-*s", previous, string(line))
		previous = len(line)
		if s.atRest {
			fmt.Fprintln(w)
			previous = 0
		}
	}
}
