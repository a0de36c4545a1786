// Package quantity reads numbers and units of time as people write them, and
// converts between units without rounding wherever a decimal allows it.
package quantity

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
)

// Mark is a decimal mark. Zero means that it is not known.
type Mark rune

// The decimal marks. Whichever a file does not use may separate its thousands.
const (
	Point Mark = '.'
	Comma Mark = ','
)

// Errors of [Parse], worded to follow the value.
var (
	ErrSyntax    = errors.New("is not a number")
	ErrAmbiguous = errors.New("can be read with a decimal mark or with a thousands separator")
)

// maxLength is far beyond the digits of a float64, and keeps exact arithmetic cheap.
const maxLength = 100

// Number is a decimal exactly as it was written.
type Number struct {
	negative bool
	// The value is digits × 10^exponent. Zero has no digits, and others have no
	// zero at either end.
	digits   string
	exponent int
}

// Sign returns -1, 0 or 1.
func (n Number) Sign() int {
	switch {
	case n.digits == "":
		return 0
	case n.negative:
		return -1
	}
	return 1
}

// Int returns n if it is a whole number that an int can hold.
func (n Number) Int() (int, bool) {
	if n.digits == "" {
		return 0, true
	}
	if n.exponent < 0 || n.exponent > 20 {
		return 0, false
	}
	whole, err := strconv.Atoi(n.signedDigits() + strings.Repeat("0", n.exponent))
	return whole, err == nil
}

// Float returns the nearest float64, which is infinite if n is too large.
func (n Number) Float() float64 {
	if n.digits == "" {
		return 0
	}
	x, _ := strconv.ParseFloat(n.signedDigits()+"e"+strconv.Itoa(n.exponent), 64)
	return x
}

func (n Number) signedDigits() string {
	if n.negative {
		return "-" + n.digits
	}
	return n.digits
}

// Split cuts "1.5 ms" into "1.5" and "ms". Either part may be empty.
func Split(text string) (number, unit string) {
	end := len(strings.TrimRightFunc(text, func(r rune) bool { return !isDigit(r) }))
	if end > 0 && end < len(text) && text[end] == '.' { // as in "10."
		end++
	}
	return text[:end], strings.TrimSpace(text[end:])
}

// IsQuantity reports whether text is a number under either decimal mark, with or
// without a unit.
func IsQuantity(text string) bool {
	number, unit := Split(text)
	if _, known := ParseUnit(unit); number == "" || unit != "" && !known {
		return false
	}
	_, err := Parse(number, 0)
	return !errors.Is(err, ErrSyntax)
}

// Evidence returns the decimal mark that text proves its writer uses, as 1,5 and
// 1.234.567 prove the comma. It is zero for 12 and for 1,234.
func Evidence(text string) Mark {
	if !strings.ContainsAny(text, ".,") {
		return 0
	}
	_, withPoint := parseWith(text, Point)
	_, withComma := parseWith(text, Comma)
	switch {
	case withPoint && !withComma:
		return Point
	case withComma && !withPoint:
		return Comma
	}
	return 0
}

// Parse reads a decimal with an optional sign, exponent and thousands separators.
// The mark is consulted only for text such as 1,234, which both marks can read.
func Parse(text string, mark Mark) (Number, error) {
	asPoint, withPoint := parseWith(text, Point)
	if withPoint && (mark == Point || !strings.ContainsAny(text, ".,")) {
		return asPoint, nil
	}
	asComma, withComma := parseWith(text, Comma)
	switch {
	case withComma && (mark == Comma || !withPoint):
		return asComma, nil
	case withComma:
		return Number{}, ErrAmbiguous
	case withPoint:
		return asPoint, nil
	}
	return Number{}, ErrSyntax
}

// ParsePlain reads a decimal as programs write it: with a point, and no separators.
func ParsePlain(text string) (Number, error) {
	if strings.Trim(text, "+-0123456789.eE_") == "" {
		if number, ok := parseWith(text, Point); ok {
			return number, nil
		}
	}
	return Number{}, ErrSyntax
}

func parseWith(text string, mark Mark) (Number, bool) {
	if len(text) > maxLength {
		return Number{}, false
	}
	var n Number
	text, n.negative = cutSign(text)
	e := strings.IndexAny(text, "eE")
	if e >= 0 {
		exponent, err := strconv.ParseInt(strings.Replace(text[e+1:], "−", "-", 1), 10, 16)
		if err != nil {
			return Number{}, false
		}
		text, n.exponent = text[:e], int(exponent)
	}
	whole, fraction, _ := strings.Cut(text, string(rune(mark)))
	if !allDigits(whole) {
		var grouped bool
		if whole, grouped = ungroup(whole, mark); !grouped || e >= 0 {
			return Number{}, false
		}
	}
	if !allDigits(fraction) || whole == "" && fraction == "" {
		return Number{}, false
	}
	padded := strings.TrimLeft(whole+fraction, "0")
	if n.digits = strings.TrimRight(padded, "0"); n.digits == "" {
		return Number{}, true
	}
	n.exponent += len(padded) - len(n.digits) - len(fraction)
	return n, true
}

func cutSign(text string) (rest string, negative bool) {
	for _, minus := range []string{"-", "−", "–"} {
		if rest, negative = strings.CutPrefix(text, minus); negative {
			return rest, true
		}
	}
	return strings.TrimPrefix(text, "+"), false
}

// ungroup removes the separators from 1,234,567, or from the Indian 12,34,567.
func ungroup(whole string, mark Mark) (string, bool) {
	separator := []rune(strings.TrimLeftFunc(whole, isDigit))[0]
	if separator == rune(mark) || !strings.ContainsRune(".,'’_", separator) && !unicode.Is(unicode.Zs, separator) {
		return "", false
	}
	groups := strings.Split(whole, string(separator))
	first, last := groups[0], groups[len(groups)-1]
	if first == "" || first[0] == '0' || len(first) > 3 || len(last) != 3 {
		return "", false
	}
	for _, group := range groups[1 : len(groups)-1] {
		if indian := separator == ',' && len(group) == 2 && len(first) <= 2; len(group) != 3 && !indian {
			return "", false
		}
	}
	digits := strings.Join(groups, "")
	return digits, allDigits(digits)
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func allDigits(text string) bool { return strings.TrimLeftFunc(text, isDigit) == "" }
