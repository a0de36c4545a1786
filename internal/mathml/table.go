package mathml

import (
	"fmt"
	"regexp"
	"strings"
)

// environment is how a table is set.
type environment struct {
	left, right string
	align       string // of each column in turn, from l, c and r; it repeats
	gap         string // between columns, in em
	display     bool
}

var (
	alignment = environment{align: "rl", gap: "2", display: true}
	gathering = environment{align: "c", gap: "0", display: true}

	environments = map[string]environment{
		"aligned": alignment, "align": alignment, "split": alignment,
		"gathered": gathering, "gather": gathering, "equation": gathering,
		"cases":   {left: "{", align: "l", gap: "1"},
		"array":   {gap: "1"},
		"matrix":  {align: "c", gap: "1"},
		"pmatrix": {left: "(", right: ")", align: "c", gap: "1"},
		"bmatrix": {left: "[", right: "]", align: "c", gap: "1"},
		"vmatrix": {left: "|", right: "|", align: "c", gap: "1"},
	}
	notAlignment = regexp.MustCompile(`[^lcr]`)
	rowSpacing   = regexp.MustCompile(`^\[[-\d.]+[a-z]{2}\]`)
)

func (p *parser) environment() string {
	name := p.verbatim()
	env, ok := environments[strings.TrimSuffix(name, "*")]
	if !ok {
		p.fail(fmt.Errorf("unknown environment %s", name))
		return ""
	}
	if name == "array" {
		env.align = notAlignment.ReplaceAllString(p.verbatim(), "") + "c"
	}
	cells := p.cells()
	if p.expect(`\end`); p.verbatim() != name {
		p.fail(fmt.Errorf(`missing \end{%s}`, name))
	}
	return fenced(env.left, table(cells, env), env.right)
}

// lines reads a whole formula, which \\ may break.
func (p *parser) lines() string {
	cells := p.cells()
	if len(cells) == 1 && len(cells[0]) == 1 {
		return cells[0][0]
	}
	return table(cells, gathering)
}

func (p *parser) cells() [][]string {
	rows := [][]string{{p.row()}}
	for {
		switch last := len(rows) - 1; {
		case p.accept("&"):
			// An empty operand keeps the space round an operator that starts a cell.
			rows[last] = append(rows[last], strings.Replace(p.row(), "<mrow>", "<mrow><mi></mi>", 1))
		case p.accept(`\\`):
			p.rest = p.rest[len(rowSpacing.FindString(p.rest)):]
			if p.peek() != `\end` && p.peek() != "" {
				rows = append(rows, []string{p.row()})
			}
		default:
			return rows
		}
	}
}

func table(cells [][]string, env environment) string {
	rows := make([]string, len(cells))
	for i, row := range cells {
		for column, cell := range row {
			gap := env.gap
			if column == 0 || env == alignment && column%2 == 1 {
				gap = "0"
			}
			side := map[byte]string{'l': "left", 'c': "center", 'r': "right"}[env.align[column%len(env.align)]]
			// Chromium aligns a cell's formula only by its own prefixed values.
			rows[i] += element(fmt.Sprintf(`mtd style="padding:.2em 0 .2em %sem;text-align:%s;text-align:-webkit-%[2]s"`, gap, side), cell)
		}
		rows[i] = element("mtr", rows[i])
	}
	return element(fmt.Sprintf(`mtable displaystyle="%t"`, env.display), rows...)
}
