// Package readable writes numbers for people, in the same way in every table and
// sentence.
package readable

import (
	"math"
	"strconv"
	"strings"
)

const (
	// Digits is how many significant digits are written by default.
	Digits = 6
	// AllDigits is enough to tell any two numbers apart.
	AllDigits = 17
)

// Number writes x with the default number of digits.
func Number(x float64) string { return Rounded(x, Digits) }

// Rounded rounds to significant digits, but never before the decimal point, and
// keeps exponents for numbers that would otherwise be mostly zeros.
func Rounded(x float64, digits int) string {
	size := math.Abs(x)
	switch {
	case x == 0:
		return "0"
	case math.IsInf(x, 0):
		return strings.TrimPrefix(strconv.FormatFloat(x, 'g', -1, 64), "+")
	case digits >= AllDigits:
	case size >= math.Pow10(digits) && size < 1e15:
		x = math.Round(x)
	default:
		if rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64); err == nil {
			x = rounded
		}
	}
	if size < 1e-5 || size >= 1e15 {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Apart writes two numbers with as many digits as it takes to tell them apart. If
// mostDigits are not enough, both come back alike, with the default number.
func Apart(a, b float64, mostDigits int) (first, second string) {
	for digits := Digits; digits <= mostDigits; digits++ {
		if first, second = Rounded(a, digits), Rounded(b, digits); first != second {
			return first, second
		}
	}
	return Number(a), Number(b)
}

// Count writes "1 job" or "2 jobs", for a noun whose plural takes an s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
