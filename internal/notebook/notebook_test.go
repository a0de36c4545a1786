package notebook

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// asJupyterWrites has every kind of cell and output, in Jupyter's own layout.
const asJupyterWrites = `{
 "cells": [
  {
   "cell_type": "markdown",
   "id": "a",
   "metadata": {
    "unknown": 12345678901234567890
   },
   "source": [
    "# λ <b> & c\n",
    "text"
   ]
  },
  {
   "cell_type": "code",
   "execution_count": null,
   "id": "b",
   "metadata": {},
   "outputs": [],
   "source": []
  },
  {
   "cell_type": "code",
   "execution_count": 3,
   "id": "c",
   "metadata": {},
   "outputs": [
    {
     "name": "stdout",
     "output_type": "stream",
     "text": [
      "1\n"
     ]
    },
    {
     "data": {
      "application/json": [
       "kept",
       "apart"
      ],
      "image/png": "AAEC",
      "text/html": [
       "<p>\n",
       "</p>"
      ]
     },
     "metadata": {},
     "output_type": "display_data"
    },
    {
     "ename": "Panic",
     "evalue": "",
     "output_type": "error",
     "traceback": []
    }
   ],
   "source": [
    "%%"
   ]
  }
 ],
 "metadata": {
  "kernelspec": {
   "language": "Go",
   "name": "gonb"
  }
 },
 "nbformat": 4,
 "nbformat_minor": 5
}
`

func parse(t *testing.T, content string) *Notebook {
	t.Helper()
	nb, err := Parse([]byte(content))
	if err != nil {
		t.Fatal(err)
	}
	return nb
}

func TestAFileOfJupytersIsWrittenBackUnchanged(t *testing.T) {
	nb := parse(t, "\ufeff"+asJupyterWrites)
	written, err := nb.Bytes()
	if diff := cmp.Diff(asJupyterWrites, string(written)); diff != "" || err != nil {
		t.Error(diff, err)
	}
	if nb.Language() != "go" || !nb.Failed() {
		t.Errorf("language %q, failed %t", nb.Language(), nb.Failed())
	}
}

func TestMissingAndRepeatedIDsAreReplacedAndTheOthersKept(t *testing.T) {
	nb := parse(t, `{"nbformat": 4, "cells": [{}, {"id": "cell-1"}, {"id": "cell-1"}, {}, {"id": "cell-4"}]}`)
	var ids []string
	for _, cell := range nb.Cells {
		ids = append(ids, cell.ID)
	}
	if diff := cmp.Diff([]string{"cell-2", "cell-1", "cell-3", "cell-5", "cell-4"}, ids); diff != "" {
		t.Error(diff)
	}
}

func TestWhatIsNotANotebook(t *testing.T) {
	for content, want := range map[string]string{
		"":                           "not a Jupyter notebook",
		"{\n\"cells\": [\n<<<<<<< a": "line 3",
		"{}":                         "no nbformat",
		`{"nbformat": 3}`:            "nbformat 3 is not supported",
		`{"nbformat": 4} {}`:         "after the closing brace",
		`{"nbformat": 4, "cells": [{"source": 7}]}`: "not a Jupyter notebook",
	} {
		if _, err := Parse([]byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

func TestRecorderKeepsFinalStates(t *testing.T) {
	bar := func(id, text string) Output { return NewDisplay(id, map[string]any{"text/plain": text}, nil) }
	var r Recorder
	for _, output := range []Output{
		NewStream(Stderr, "10%\r"), NewStream(Stdout, "a"), NewStream(Stderr, "100%\r\n"), NewStream(Stdout, "b\n"),
		bar("x", "started"), NewStream(Stdout, "c"), bar("x", "done"), NewStream(Stdout, "d"), bar("", "one"), bar("", "two"),
	} {
		r.Add(output)
	}
	want := []Output{
		NewStream(Stdout, "ab\n"), NewStream(Stderr, "100%\n"), bar("", "done"), NewStream(Stdout, "cd"), bar("", "one"), bar("", "two"),
	}
	if diff := cmp.Diff(want, r.Outputs()); diff != "" {
		t.Error(diff)
	}
}
