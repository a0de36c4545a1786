package xlsx

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/quantity"
	"github.com/mmsched/toolkit/mmsched/internal/xmlwalk"
)

// style is what a number format says about the number's meaning.
type style struct {
	// isDate is set when the number counts days, as after Excel took 1.5 for 1 May.
	isDate bool
	// unit is shown after the number, as by the format 0.0 "ms".
	unit string
}

func (w *workbook) readStyles(part string) error {
	if part == "" {
		return nil
	}
	custom := map[string]style{}
	return w.walk(part, func(e *xmlwalk.Element) error {
		switch id := e.Attribute("numFmtId"); {
		case e.Name == "numFmt" && e.Parent.Name == "numFmts":
			custom[id] = customStyle(e.Attribute("formatCode"))
		case e.Name == "xf" && e.Parent.Name == "cellXfs":
			format, isCustom := custom[id]
			if n, _ := strconv.Atoi(id); !isCustom {
				format.isDate = n >= 14 && n <= 22 || n >= 27 && n <= 36 || n >= 45 && n <= 47 || n >= 50 && n <= 58
			}
			w.styles = append(w.styles, format)
		}
		return nil
	})
}

var (
	formatLiteral  = regexp.MustCompile(`"[^"]*"|\\.|[µμ]`)
	formatModifier = regexp.MustCompile(`\[[^\]]{3,}\]|[_*].`)
)

func customStyle(code string) style {
	code, _, _ = strings.Cut(code, ";")
	literal := strings.NewReplacer(`"`, "", `\`, "", " ", "").Replace(strings.Join(formatLiteral.FindAllString(code, -1), ""))
	if _, isUnit := quantity.ParseUnit(literal); !isUnit {
		literal = ""
	}
	placeholders := formatModifier.ReplaceAllString(formatLiteral.ReplaceAllString(code, ""), "")
	return style{isDate: strings.ContainsAny(strings.ToLower(placeholders), "ymdhs"), unit: literal}
}
