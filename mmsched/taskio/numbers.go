package taskio

import (
	"errors"
	"iter"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/quantity"
)

// notation is how one file writes its numbers.
type notation struct {
	*report
	// mark is 0 if the file does not show it, or shows both.
	mark      quantity.Mark
	separator rune
	// hasWhole is set if some number has no mark at all.
	hasWhole, warnedOfPoint bool
}

// notationOf takes the decimal mark from the option, or else from those numbers
// that only one mark can read.
func (r *reader) notationOf(values iter.Seq[value], separator rune) *notation {
	n := &notation{report: r.report, mark: r.mark, separator: separator}
	var point, comma bool
	for v := range values {
		if v.stored || isAbsent(v.text) {
			continue
		}
		digits, _ := quantity.Split(v.text)
		mark := quantity.Evidence(digits)
		point, comma = point || mark == quantity.Point, comma || mark == quantity.Comma
		n.hasWhole = n.hasWhole || !strings.ContainsAny(digits, ".,")
	}
	switch {
	case n.mark != 0:
	case point && comma:
		n.separator = ';' // as doubtful as a file can be
	case point:
		n.mark = quantity.Point
	case comma:
		n.mark = quantity.Comma
	}
	return n
}

// parse reads digits, which are all of v or the part before its unit.
func (n *notation) parse(v value, digits string) (quantity.Number, bool) {
	number, err := quantity.Parse(digits, n.mark)
	if v.stored {
		number, err = quantity.ParsePlain(digits)
	}
	// Semicolons are the sign of a locale in which 1.234 is a thousand.
	if errors.Is(err, quantity.ErrAmbiguous) && strings.Contains(digits, ".") && n.separator != ';' {
		if n.separator != ',' && n.hasWhole && !n.warnedOfPoint {
			n.warnedOfPoint = true
			n.warnf(v.place(), "%s and the like are read with a decimal point; if the point separates thousands, use %s", quote(v.text), useDecimalMark)
		}
		number, err = quantity.Parse(digits, quantity.Point)
	}
	switch {
	case errors.Is(err, quantity.ErrAmbiguous):
		n.failf(v.place(), "%s could be %s or %s; say whether the decimal mark is . or , with %s", quote(v.text),
			strings.Replace(digits, ",", ".", 1), strings.NewReplacer(",", "", ".", "").Replace(digits), useDecimalMark)
	case err != nil:
		n.failf(v.place(), "%s is not a number; write one such as 12, 0.5 or 1e-3", quote(v.text))
	}
	return number, err == nil
}

// whole reads a whole number.
func (n *notation) whole(v value) (int, bool) {
	number, ok := n.parse(v, v.text)
	whole, isWhole := number.Int()
	if ok && !isWhole {
		n.failf(v.place(), "%s is not a whole number, or is too large for one", quote(v.text))
	}
	return whole, ok && isWhole
}
