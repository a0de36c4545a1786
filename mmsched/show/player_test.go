package show

import (
	"context"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/mmsched/toolkit/internal/testenv"
	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

const markupName = `</script><img src=x onerror="document.title='ran'">`

// migratingTrace has rem-jobs of 4, 4 and 16 on speeds 1 and 2, which finish at
// 2, 3 and 10.5. The new task is enabled at 3, and its job is due at 8 but
// finishes at 9.
func migratingTrace() sim.Trace {
	system := mmsched.System{TimeUnit: "ms", Platform: mmsched.Platform{1, 2}, Modes: []mmsched.Mode{
		{Name: "old", Tasks: []mmsched.Task{{Name: "a", WCET: 4, Period: 20}, {Name: "b", WCET: 4, Period: 20}, {Name: "c", WCET: 16, Period: 20}}},
		{Name: "new", Tasks: []mmsched.Task{{Name: markupName, WCET: 6, Deadline: 5, Period: 20}}},
	}}
	request := sim.Request{Mode: "new", Plan: &sim.Plan{Stages: []int{1}}}
	return Must(sim.Run(context.Background(), system, sim.Scenario{Until: 20, Requests: []sim.Request{request}}))
}

func playerMarkup(t *testing.T) string {
	t.Helper()
	messages, failure := inNotebook(t, func() { Player(migratingTrace()) })
	if failure != nil {
		t.Fatal(failure)
	}
	return messages[0].Data["text/html"].(string)
}

func TestPlayerIsTheSameOnEveryRun(t *testing.T) {
	if first, second := playerMarkup(t), playerMarkup(t); first != second {
		t.Error("two players of one trace differ")
	}
}

func TestPlayerRefusesWhatItCannotPlay(t *testing.T) {
	long := mmsched.System{Platform: mmsched.Platform{1}, Modes: []mmsched.Mode{{Tasks: []mmsched.Task{{WCET: 1, Period: 2}}}}}
	for want, trace := range map[string]sim.Trace{
		"sim.Run":       {},
		"shorter Until": Must(sim.Run(t.Context(), long, sim.Scenario{Until: 40_002})),
	} {
		if _, failure := inNotebook(t, func() { Player(trace) }); failure == nil || !strings.Contains(failure.Error(), want) {
			t.Errorf("got %v, want a failure with %q", failure, want)
		}
	}
}

func TestPlayerInABrowser(t *testing.T) {
	markup := playerMarkup(t)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		if r.URL.Path == "/no-scripts" {
			w.Header().Set("Content-Security-Policy", "script-src 'none'")
		}
		_, _ = w.Write([]byte("<!DOCTYPE html><title>page</title>" + markup + markup))
	}))
	defer server.Close()
	ctx := testenv.Browser(t)
	do := func(actions ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := chromedp.Do(ctx, actions...); err != nil {
			t.Fatal(err)
		}
	}
	// first and second are the players' roots.
	const roots = `const [first, second] = [...document.querySelectorAll(".mmsched-player")].map(host => host.shadowRoot);`
	expect := func(script string, want ...string) {
		t.Helper()
		got, err := chromedp.Run(ctx, chromedp.Evaluate[[]string](`(() => {`+roots+script+`})()`))
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %q and %v, want %q", got, err, want)
		}
	}
	const state = `return [first.querySelector("output").textContent, first.querySelector(".status").textContent.trim(),
		...[...first.querySelectorAll(".job")].map(job => job.dataset.place + " " + job.innerText.replace("\n", ": ")).sort()]`
	waitFor := func(condition string) {
		t.Helper()
		if _, err := chromedp.Run(ctx, chromedp.Poll[bool](`(() => {`+roots+`return `+condition+`})()`, chromedp.WithPollingTimeout(0))); err != nil {
			t.Fatal(err)
		}
	}

	do(chromedp.Navigate(server.URL))
	expect(state, "t = 0 ms", "Changing from old to new: 3 rem-jobs left, 0 of 1 task enabled.",
		"P1 b: rem-job, work left 4, due at 20", "P2 a: rem-job, work left 4, due at 20", "waiting c: rem-job")

	// Tab passes the three buttons and reaches the slider. At the next event b has migrated.
	do(chromedp.KeyEvent(strings.Repeat(kb.Tab, 4) + kb.PageDown))
	expect(state, "t = 2 ms", "Changing from old to new: 2 rem-jobs left, 0 of 1 task enabled.",
		"P1 c: rem-job, work left 16, due at 20", "P2 b: rem-job, work left 2, due at 20")

	do(chromedp.KeyEvent(kb.PageDown + kb.PageDown + kb.ArrowRight))
	expect(state, "t = 8.2 ms", "Changing from old to new: 1 rem-job left, 1 of 1 task enabled. 1 deadline missed.",
		"P1 "+markupName+": late, work left 0.8, due at 8", "P2 c: rem-job, work left 4.6, due at 20")
	expect(`return [document.title, second.querySelector("output").textContent]`, "page", "t = 0 ms")

	// The space bar plays, and playing stops at the horizon.
	do(chromedp.KeyEvent(kb.End + kb.ArrowLeft + " "))
	waitFor(`first.querySelector("output").textContent === "t = 20 ms" && first.querySelector(".play").textContent === "Play"`)
	expect(state, "t = 20 ms", "Mode new. 1 deadline missed.")

	// A click in the middle of the chart's time axis goes to the middle of the run.
	middle := Must(chromedp.Run(ctx, chromedp.Evaluate[[2]float64](`(() => {`+roots+`
		const box = first.querySelector(".axis").getBoundingClientRect();
		return [box.x + box.width / 2, box.y + box.height / 2]})()`)))
	do(chromedp.MouseClickXY(middle[0], middle[1]))
	expect(`return [first.querySelector("input").valueAsNumber.toFixed(0)]`, "10")

	do(chromedp.Navigate(server.URL + "/no-scripts"))
	expect(`const picture = document.querySelector("img");
		return [String(first), document.body.innerText.trim(), String(picture.offsetWidth > 0 && picture.naturalWidth === 2 * picture.offsetWidth)]`, "null", "", "true")
}
