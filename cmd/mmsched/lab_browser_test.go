//go:build linux

package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/mmsched/toolkit/internal/testenv"
	"github.com/mmsched/toolkit/internal/version"
)

// editedCell holds its bar halfway until the test has seen it there.
const editedCell = `%%
progress := show.Progress("orders")
for seen := false; !seen; time.Sleep(50 * time.Millisecond) {
	progress(1, 2)
	_, err := os.Stat("seen")
	seen = err == nil
}
progress(2, 2)
bounds := show.Must(makespan.Compare(mmsched.Jobs(4, 4, 16, 22), mmsched.Platform{1, 2}))
show.Result(bounds)
show.Result(chart.Staircase(bounds, chart.MakespanOptions{}))`

// notebookPage is a notebook that is open in Jupyter Notebook 6.
type notebookPage struct {
	t       *testing.T
	browser context.Context
}

func (p notebookPage) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.browser, steps...); err != nil {
		p.t.Fatal(err)
	}
}

func (p notebookPage) text(expression string) string {
	p.t.Helper()
	text, err := chromedp.Run(p.browser, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		p.t.Fatalf("%s: %v", expression, err)
	}
	return text
}

// await waits for a condition, and gives up at a dialog or a cell's error.
func (p notebookPage) await(condition string) {
	p.t.Helper()
	for p.text("Boolean("+condition+")") != "true" {
		if trouble := p.text(`document.querySelector(".modal.in, .output_error")?.closest(".modal, .cell").innerText ?? ""`); trouble != "" {
			p.t.Fatalf("waiting for %s, the page shows:\n%s", condition, trouble)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

// photograph saves the page in $MMSCHED_SCREENSHOTS, if that names a folder.
func (p notebookPage) photograph(name string) {
	p.t.Helper()
	dir := os.Getenv("MMSCHED_SCREENSHOTS")
	if dir == "" {
		return
	}
	picture, err := chromedp.Run(p.browser, chromedp.CaptureScreenshot())
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, name+".png"), picture, 0o666)
	}
	if err != nil {
		p.t.Error(err)
	}
}

func TestEditingInABrowser(t *testing.T) {
	workspace := filepath.Join(t.TempDir(), "my study")
	if status := execute(t.Context(), []string{"init", workspace}, t.Output(), t.Output()); status != statusDone {
		t.Fatalf("init ended with status %d", status)
	}
	t.Run("builtin", func(t *testing.T) { editInBrowser(t, workspace, "builtin", "Go (built-in)") })
	t.Run("gonb", func(t *testing.T) {
		testenv.GoNB(t)
		editInBrowser(t, workspace, "auto", "Go (gonb)")
	})
}

func editInBrowser(t *testing.T, workspace, kernel, kernelLabel string) {
	t.Helper()
	page := notebookPage{t, testenv.Browser(t)}
	lab := startLab(t, "mmsched", "lab", workspace, "--kernel", kernel)
	if !strings.Contains(lab.banner, "Jupyter Notebook 6.") {
		testenv.Missing(t, "this test knows the pages of Jupyter Notebook 6, and lab started\n%s", lab.banner)
	}
	// With data of the user's own, the outputs saved in the starter cannot pass for new ones.
	tasks := filepath.Join(workspace, "notebooks", "my-tasks.csv")
	data, err := os.ReadFile(tasks)
	lab.must(err)
	data = fmt.Appendf(data, "land,log_%s,1,80,80,80\n", kernel)
	lab.must(os.WriteFile(tasks, data, 0o666))

	page.do(chromedp.EmulateViewport(1200, 2900), chromedp.Navigate(lab.url("/notebooks/starter.ipynb")))
	page.await(`window.Jupyter?.notebook?.kernel?.info_reply?.status && !Jupyter.notebook.kernel_busy`)
	if got := page.text(`document.querySelector(".kernel_indicator_name").innerText`); got != kernelLabel {
		t.Errorf("the page names the kernel %q, want %q", got, kernelLabel)
	}

	page.do(chromedp.Click(chromedp.CSS("#celllink")), chromedp.Click(chromedp.CSS("#run_all_cells a")))
	const lastCell = `Jupyter.notebook.get_cell(Jupyter.notebook.ncells() - 1).element[0]`
	page.await(lastCell + `.querySelector("table")`)
	page.photograph(kernel + "-starter")
	// The file was read by an earlier cell, which was another process.
	provenance := page.text(lastCell + ".innerText")
	for _, want := range []string{version.String(), runtime.Version(), fmt.Sprintf("%x", sha256.Sum256(data))} {
		if !strings.Contains(provenance, want) {
			t.Errorf("%q is not in the provenance:\n%s", want, provenance)
		}
	}

	page.do(
		chromedp.Click(chromedp.CSS(".cell:last-child .CodeMirror-line")),
		chromedp.KeyEvent("a", chromedp.KeyModifiers(chromedp.ModifierCtrl)),
	)
	// Pasted, since the editor would close each typed bracket.
	page.text(fmt.Sprintf(`document.execCommand("insertText", false, %q)`, editedCell))
	page.await(lastCell + `.querySelector(".CodeMirror").innerText.includes("Staircase")`)
	page.do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	page.await(lastCell + `.querySelector("progress")?.position === 0.5`)
	seen := filepath.Join(workspace, "notebooks", "seen")
	lab.must(os.WriteFile(seen, nil, 0o666))
	page.await(lastCell + `.querySelector(".output_png img")?.naturalWidth > 300`)
	lab.must(os.Remove(seen))
	page.photograph(kernel + "-edited")
	if bars := page.text(`[...` + lastCell + `.querySelectorAll("progress")].map(bar => bar.position)`); bars != "1" {
		t.Errorf("the progress bars are at %q, want one that is full", bars)
	}
	if table := page.text(lastCell + `.querySelector("table")?.innerText`); !strings.Contains(table, "17.75") {
		t.Errorf("the makespan 17.75 is not in the table:\n%s", table)
	}

	lab.must(lab.cmd.Process.Signal(os.Interrupt))
	lab.must(lab.cmd.Wait())
	lab.requireNothingLeft()
}
