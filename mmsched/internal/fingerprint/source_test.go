package fingerprint

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

const usersProgram = `package main

import (
	"flag"
	"fmt"
	"math"
	"os"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/show"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

const (
	slow = iota
	fast
)

type rule struct{ margin float64 }

func (r rule) holds(x float64) bool { return x < r.margin*deep(3) }
func (r *rule) loosen()             { r.margin++ }
func helper(x float64) bool         { return rule{0.9}.holds(x + fast) }
func unrelated() int                { return 11 }

func deep(n int) float64 {
	if n == 0 {
		return math.Sqrt(2)
	}
	return deep(n - 1)
}

var (
	weights = []float64{0.25, 0.75}
	option  = flag.Int("n", 1, "")
	counter int
	late    = 1
)

func init() { late = len(os.Args) }
func viaGlobal() int { return late }

func main() {
	key, scale := "k", 1.5
	platform, err := gen.Geometric(4, scale)
	system, err := taskio.Read("tasks.csv")
	fmt.Println(err, weights)
	show.Result(platform)
	changed, indexed, pointed, filled, loose := 1, []int{1}, 1, []int{1}, rule{1}
	changed++
	indexed[0] = 2
	fmt.Sscan("2", &pointed)
	copy(filled, indexed)
	loose.loosen()
	received := <-make(chan int)
	for i, argument := range os.Args {
		twice := 2 * i
		fixed := 5
		use(func(mode mmsched.Mode) any {
			return BODY
		})
	}
}
`

// analyse reads the function in usersProgram that returns body, after the edits.
func analyse(t *testing.T, modified time.Time, body string, given []string, edits ...string) (digest string, unsettled []string) {
	t.Helper()
	text := strings.NewReplacer(edits...).Replace(strings.Replace(usersProgram, "BODY", body, 1))
	file := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Chtimes(file, modified, modified); err != nil {
		t.Fatal(err)
	}
	before, _, _ := strings.Cut(text, "use(func")
	r := newReader(given)
	digest = r.function(runtime.Frame{File: filepath.ToSlash(file), Line: 1 + strings.Count(before, "\n")})
	return digest, sortedSet(r.Unsettled)
}

var longAgo = time.Unix(1e9, 0)

func TestTheDigestFollowsWhatTheFunctionUses(t *testing.T) {
	const body = "helper(weights[0] * platform[0]) && mmsched.Table{key: fixed}[mode.Name] > 0"
	original, unsettled := analyse(t, longAgo, body, nil)
	if original == "" || len(unsettled) > 0 {
		t.Fatalf("the digest is %q, and %v are unsettled", original, unsettled)
	}
	for _, c := range []struct {
		what, old, new string
		matters        bool
	}{
		{"the function", "> 0", ">= 0", true},
		{"a helper", "rule{0.9}", "rule{0.8}", true},
		{"a method", "x < r.margin", "x <= r.margin", true},
		{"a helper's helper", "Sqrt(2)", "Sqrt(3)", true},
		{"iota", "slow = iota", "slow = iota\nmedium", true},
		{"a global", "0.25", "0.5", true},
		{"a captured value", "fixed := 5", "fixed := 6", true},
		{"what a captured value is made from", `"k", 1.5`, `"k", 2.5`, true},
		{"a key of an unknown type", `"k"`, `"j"`, true},
		{"what a name imports", `"math"`, `math "math/cmplx"`, true},
		{"an unused function", "return 11", "return 12", false},
		{"the rest of main", "changed++", "changed--\nshow.Result(weights)", false},
		{"a comment", "return deep(n - 1)", "// down\nreturn deep(n-1) /* one */", false},
		{"the layout", "{ return rule{0.9}.holds(x + fast) }", "{\nreturn rule{\n0.9,\n}.holds(x + fast)\n}", false},
	} {
		if edited, _ := analyse(t, longAgo, body, nil, c.old, c.new); edited == "" || (edited != original) != c.matters {
			t.Errorf("editing %s takes the digest from %s to %q", c.what, original, edited)
		}
	}
}

func TestVariablesThatTheSourceDoesNotSettle(t *testing.T) {
	for _, name := range strings.Fields("option counter late system changed indexed pointed filled loose received i argument twice") {
		if _, unsettled := analyse(t, longAgo, name, nil); !slices.Equal(unsettled, []string{name}) {
			t.Errorf("reading %s leaves %v unsettled", name, unsettled)
		}
		if _, unsettled := analyse(t, longAgo, name, []string{name}); len(unsettled) > 0 {
			t.Errorf("with %s given, %v are unsettled", name, unsettled)
		}
	}
	if _, unsettled := analyse(t, longAgo, "viaGlobal()", nil); !slices.Equal(unsettled, []string{"late"}) {
		t.Errorf("through a helper, %v are unsettled", unsettled)
	}
}

func TestSourceEditedAfterTheBuildVouchesForNothing(t *testing.T) {
	if digest, _ := analyse(t, time.Now().Add(time.Second), "1", nil); digest != "" {
		t.Errorf("the digest is %q", digest)
	}
}
