package testenv

import (
	"testing"

	"github.com/chromedp/chromedp"
)

// recorder notes how a test would have ended.
type recorder struct {
	testing.TB
	ending string
}

func (r *recorder) Skip(...any)           { r.end("skipped") }
func (r *recorder) Fatalf(string, ...any) { r.end("failed") }

func (r *recorder) end(how string) {
	if r.ending == "" {
		r.ending = how
	}
}

func TestAMissingToolSkipsUnlessToolsAreRequired(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for required, want := range map[string]string{"": "skipped", "1": "failed"} {
		t.Setenv("MMSCHED_REQUIRE_TOOLS", required)
		tool, gonb := &recorder{TB: t}, &recorder{TB: t}
		Tool(tool, "jupyter")
		GoNB(gonb)
		if tool.ending != want || gonb.ending != "skipped" {
			t.Errorf("required=%q: Tool %s, GoNB %s; want %s, skipped", required, tool.ending, gonb.ending, want)
		}
	}
}

func TestBrowserRunsScripts(t *testing.T) {
	if got, err := chromedp.Run(Browser(t), chromedp.Evaluate[int]("6 * 7")); err != nil || got != 42 {
		t.Errorf("got %d, %v", got, err)
	}
}
