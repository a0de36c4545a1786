package engine

import (
	"errors"
	"strings"
	"testing"
)

// FuzzDraft feeds the cell parser what an editor does: cells that are half written.
func FuzzDraft(f *testing.F) {
	for _, source := range []string{
		"", "%%\nfmt.", "import (\n\"fmt\"\nx \"", "func (", "const (\na = iota\nb", "var (a, b = 1\n) type T[", "!ls \\\n\\", "% ", "%\"",
		"// doc\nfunc init_x() {}\r\n%%\r\né.", "//line x:1\nvar a int", "func (t *T) m() {}\nvar _ = 1",
	} {
		f.Add(source, len(source))
	}
	s := start(f, Options{Module: f.TempDir()})
	f.Fuzz(func(t *testing.T, source string, cursor int) {
		cursor = max(0, min(cursor, len(source)))
		draft, err := s.Draft(t.Context(), source, cursor)
		if err != nil {
			t.Fatal(err)
		}
		line := source[strings.LastIndexByte(source[:cursor], '\n')+1 : cursor]
		if draft.Cursor >= 0 && !strings.HasSuffix(draft.Files[draft.Path][:draft.Cursor], "\n"+line) {
			t.Errorf("the cursor has moved to %d in %q", draft.Cursor, draft.Files[draft.Path])
		}
		if declared, err := parseDeclarations(splitCell(1, source), assumedName); err == nil {
			declarations{}.with(declared).with(declared).body(true)
		} else if failure, ok := errors.AsType[*Error](err); ok {
			failure.locate(1, map[int]string{1: source})
		}
	})
}
