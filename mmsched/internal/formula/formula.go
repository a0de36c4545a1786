// Package formula keeps text in a CSV file from being run by a spreadsheet,
// which takes a cell that starts with = + - or @ for a formula.
package formula

import "strings"

// Escape puts an apostrophe before text that a spreadsheet would evaluate.
// [Unescape] undoes it for any text.
func Escape(text string) string {
	if isFormula(text) {
		return "'" + text
	}
	return text
}

// Unescape removes the apostrophe that [Escape] added.
func Unescape(cell string) string {
	if text, quoted := strings.CutPrefix(cell, "'"); quoted && isFormula(text) {
		return text
	}
	return cell
}

// isFormula looks past apostrophes, so that text which already starts with one
// gets another and survives the round trip.
func isFormula(text string) bool {
	text = strings.TrimLeft(text, "' ")
	return text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0]))
}
