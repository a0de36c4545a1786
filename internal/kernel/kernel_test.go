package kernel

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"

	"github.com/mmsched/toolkit/internal/engine"
	"github.com/mmsched/toolkit/internal/testenv"
)

func TestCells(t *testing.T) {
	c := launch(t)
	c.expect(c.submit("const n = 1\n%%\nfmt.Println(n)"), "ok", "stdout: 1\n")
	c.expect(c.submit("const n = 2\n%%\n\nnope()"), "error", "error: cell 2, line 4: undefined: nope")
	c.expect(c.send(c.shell, "execute_request", object{"code": "%env QUIET yes", "silent": true}), "ok")
	reply := c.expect(c.submit(`%%
fmt.Println(n, os.Getenv("QUIET"))
bar := show.Progress("sum")
bar(0, 2)
bar(2, 2)`), "ok", "stdout: 1 yes\n", "display_data: sum: 0 of 2", "update_display_data: sum: 2 of 2")
	if reply.Count != 3 {
		t.Errorf("the third cell has the number %d", reply.Count)
	}
}

func TestAFailureAbortsTheCellsQueuedBehindIt(t *testing.T) {
	c := launch(t)
	// The first cell is still running when the others arrive.
	failing := c.send(c.shell, "execute_request", object{"code": "%%\nfmt.Println(\"started\")\ntime.Sleep(time.Hour)"})
	queued := c.submit("%env A b")
	c.await(failing, func(m message) bool { return m.Text == "started\n" })
	c.expect(c.send(c.control, "interrupt_request", object{}), "ok")
	c.expect(failing, "error", "error: cell 1: interrupted")
	c.expect(queued, "aborted")
	c.expect(c.submit("%env A c"), "ok", "stdout: Set: A=\"c\"\n")
}

func TestBadMessagesAreDropped(t *testing.T) {
	c := launch(t)
	for _, key := range []string{"wrong", ""} {
		c.sendSigned(signer{key: []byte(key)}, c.shell, "execute_request", object{"code": "%env A b"})
		c.sendSigned(signer{key: []byte(key)}, c.control, "shutdown_request", object{})
	}
	must(t, c.shell.Send(zmq4.NewMsgFromString([]string{delimiter, "short"})))
	c.expect(c.send(c.control, "kernel_info_request", object{}), "ok")
	c.expect(c.send(c.shell, "execute_request", object{"code": 7}), "error")
	if reply := c.expect(c.submit(""), "ok"); reply.Count != 1 {
		t.Errorf("%d cells were run", reply.Count)
	}
}

func TestHeartbeat(t *testing.T) {
	c := launch(t)
	socket := c.dial(zmq4.NewReq, c.connection.Heartbeat)
	must(t, socket.Send(zmq4.NewMsgString("ping")))
	if echo, err := socket.Recv(); err != nil || string(echo.Bytes()) != "ping" {
		t.Errorf("got %v, %v", echo, err)
	}
}

// ask sends a question about code in which ‸ marks the cursor.
func (c *client) ask(kind, code string) message {
	before, after, _ := strings.Cut(code, "‸")
	return c.expect(c.send(c.shell, kind, object{"code": before + after, "cursor_pos": len([]rune(before))}), "ok")
}

func TestCompletionAndHelp(t *testing.T) {
	testenv.Tool(t, "gopls")
	c := launch(t)
	c.expect(c.submit("// speedUp is from an earlier cell.\nfunc speedUp(b *strings.Builder) int { return 2 }\nvar old = 1"), "ok")
	for code, want := range map[string]string{
		"%%\nx := \"é𝒥\" + strings.ToUpperS‸":                 "ToUpperSpecial",
		"%env A b\n%%\nif true {\n\tspeedU‸\n":                "speedUp",
		"%%\nvar p mmsched.Platform\np.Valid‸\n_ = p":         "Validate",
		"import u \"unicode/utf8\"\n%%\nu.RuneCountIn‸":       "RuneCountInString",
		"var old struct{ replaced bool }\n%%\n_ = old.repla‸": "replaced",
	} {
		reply := c.ask("complete_request", code)
		if typed := string([]rune(code)[reply.Start:reply.End]); !slices.Equal(reply.Matches, []string{want}) || typed == "" || !strings.HasPrefix(want, typed) {
			t.Errorf("%q: got %q in place of %q, want %s", code, reply.Matches, typed, want)
		}
	}
	if matches := c.ask("complete_request", "%%\nstrings.‸").Matches; !slices.Contains(matches, "Cut") {
		t.Errorf("after a dot: got %q", matches)
	}
	if matches := c.ask("complete_request", "!ech‸").Matches; len(matches) > 0 {
		t.Errorf("in a shell line: got %q", matches)
	}
	for code, want := range map[string]string{
		"%%\nspee‸dUp(nil)":            "speedUp is from an earlier cell",
		"%%\nstrings.Repeat(\"a\", ‸)": "count int",
	} {
		if help := c.ask("inspect_request", code).Data["text/plain"]; !strings.Contains(help, want) {
			t.Errorf("%q: got %q, want %q", code, help, want)
		}
	}
	c.expect(c.submit("%%\nfmt.Println(old)"), "ok", "stdout: 1\n")
}

func TestMissingToolsAreExplained(t *testing.T) {
	goroot, err := exec.CommandContext(t.Context(), "go", "env", "GOROOT").Output()
	must(t, err)
	t.Setenv("PATH", "")
	c := launch(t)
	if _, outputs := c.result(c.submit("%%")); len(outputs) != 1 || !strings.Contains(outputs[0], "install Go") {
		t.Errorf("without Go: got %q", outputs)
	}
	t.Setenv("PATH", filepath.Join(strings.TrimSpace(string(goroot)), "bin"))
	c = launch(t)
	if help := c.ask("inspect_request", "%%\nfmt.Print‸").Data["text/plain"]; !strings.Contains(help, "need gopls") {
		t.Errorf("without gopls: got %q", help)
	}
}

// BenchmarkEditedFigure times a cell that draws a figure, from its request to its reply, with a new edit each time.
func BenchmarkEditedFigure(b *testing.B) {
	const cell = `%%%%
p := plot.New()
p.Title.Text = "edit %d of process %d"
p.Add(show.Must(plotter.NewLine(plotter.XYs{{X: 1, Y: 16}, {X: 2, Y: 8}})))
show.Figure(p)`
	measure := func(b *testing.B, c *client) {
		b.Helper()
		edits := 0
		run := func(code string) {
			edits++
			if reply, outputs := c.result(c.submit(code)); reply.Status != "ok" || edits > 1 && len(outputs) != 1 {
				b.Fatal(reply.Status, outputs)
			}
		}
		run(engine.SetupLine + "\n%noautoget\n" +
			`import ("gonum.org/v1/plot"; "gonum.org/v1/plot/plotter"; "github.com/mmsched/toolkit/mmsched/show")`)
		run(fmt.Sprintf(cell, edits, os.Getpid()))
		for b.Loop() {
			run(fmt.Sprintf(cell, edits, os.Getpid()))
		}
	}
	b.Run("built-in", func(b *testing.B) { measure(b, launch(b)) })
	b.Run("GoNB", func(b *testing.B) { measure(b, launch(b, testenv.GoNB(b), "--kernel")) })
}
