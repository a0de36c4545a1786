package engine

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/internal/notebook"
)

// RunNotebook executes the code cells of nb in a new session and returns a
// copy with their outputs. Cells are numbered as Jupyter numbers them when it
// runs them all. Progress, if not nil, is called before each.
//
// At the first cell that fails it stops, and returns an *Error along with the
// copy, in which the later cells have no outputs.
func RunNotebook(ctx context.Context, nb *notebook.Notebook, options Options, progress func(done, total int)) (executed *notebook.Notebook, err error) {
	session, err := Start(ctx, options)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, session.Close()) }()
	executed, runnable := cleared(nb)
	relative := session.relativePaths()
	for i, cell := range runnable {
		if progress != nil {
			progress(i, len(runnable))
		}
		var recorder notebook.Recorder
		err := session.Execute(ctx, i+1, string(cell.Source), recorder.Add)
		if failure, ok := errors.AsType[*Error](err); ok {
			recorder.Add(failure.Output())
		}
		cell.Count, cell.Outputs = notebook.Count(i+1), recorder.Outputs()
		for j := range cell.Outputs {
			rewrite(&cell.Outputs[j], relative)
		}
		if err != nil && (ctx.Err() != nil || !cell.HasTag(notebook.TagRaises)) {
			return executed, err
		}
	}
	return executed, nil
}

// RunCells executes sources as the cells of one new session and returns the
// outputs of each, up to and including the first that fails. It downloads no
// module that Options.Module does not require, even after %autoget.
func RunCells(ctx context.Context, sources []string, options Options) (outputs [][]notebook.Output, err error) {
	session, err := Start(ctx, options)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, session.Close()) }()
	session.neverFetch = true
	for i, source := range sources {
		var recorder notebook.Recorder
		err := session.Execute(ctx, i+1, source, recorder.Add)
		if outputs = append(outputs, recorder.Outputs()); err != nil {
			return outputs, err
		}
	}
	return outputs, nil
}

// cleared returns a copy of nb without the traces of earlier runs, and its cells to run.
func cleared(nb *notebook.Notebook) (clean *notebook.Notebook, runnable []*notebook.Cell) {
	clean = new(*nb)
	clean.Cells = slices.Clone(nb.Cells)
	for i := range clean.Cells {
		cell := &clean.Cells[i]
		if cell.Type != notebook.Code || cell.HasTag(notebook.TagSkip) {
			continue
		}
		cell.Count, cell.Outputs, cell.Metadata = notebook.NotRun, []notebook.Output{}, maps.Clone(cell.Metadata)
		delete(cell.Metadata, "execution") // Jupyter's timestamps
		delete(cell.Metadata, "ExecuteTime")
		if strings.TrimSpace(string(cell.Source)) != "" {
			runnable = append(runnable, cell)
		}
	}
	return clean, runnable
}

// relativePaths returns a function that takes this machine's folders out of a text.
func (s *Session) relativePaths() func(string) string {
	folders := [][2]string{{s.temporary, "$GONB_TMP_DIR"}, {s.dir, "."}}
	if root := s.packages.modules.main.dir; root != "" {
		if relative, err := filepath.Rel(s.dir, root); err == nil {
			folders = append(folders, [2]string{root, filepath.ToSlash(relative)})
		}
	}
	slices.SortStableFunc(folders, func(a, b [2]string) int { return len(b[0]) - len(a[0]) })
	var replacements []func(string) string
	for _, folder := range folders {
		if folder[0] == filepath.Dir(folder[0]) {
			continue
		}
		// Not where the folder's path is only a part of another.
		whole := regexp.MustCompile(`(^|[^\w./+-])` + regexp.QuoteMeta(folder[0]) + `($|[^\w.+-])`)
		replacement := "${1}" + strings.ReplaceAll(folder[1], "$", "$$") + "${2}"
		replacements = append(replacements, func(text string) string {
			// Twice, because two matches can share the character between them.
			for i := 0; i < 2 && strings.Contains(text, folder[0]); i++ {
				text = whole.ReplaceAllString(text, replacement)
			}
			return text
		})
	}
	return func(text string) string {
		for _, replace := range replacements {
			text = replace(text)
		}
		return text
	}
}

func rewrite(output *notebook.Output, change func(string) string) {
	output.Text = notebook.Text(change(string(output.Text)))
	if output.ErrorValue != nil {
		output.ErrorValue = new(change(*output.ErrorValue))
	}
	for i, line := range output.Traceback {
		output.Traceback[i] = change(line)
	}
	for mime := range output.Data {
		if text, ok := output.Data.Content(mime); ok && strings.HasPrefix(mime, "text/") {
			output.Data[mime] = change(text)
		}
	}
}
