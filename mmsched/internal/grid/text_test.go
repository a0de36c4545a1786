package grid

import (
	"bytes"
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestDelimitedAgreesWithEncodingCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		records := make([][]string, 1+random.IntN(4))
		for i := range records {
			for range 1 + random.IntN(4) {
				cell := "a"
				for range random.IntN(5) {
					cell += []string{`"`, ",", "\n", " ", "é", ";"}[random.IntN(6)]
				}
				records[i] = append(records[i], cell+[]string{"z", `"`}[random.IntN(2)])
			}
		}
		var text bytes.Buffer
		if err := csv.NewWriter(&text).WriteAll(records); err != nil {
			t.Fatal(err)
		}
		rows, err := splitDelimited(text.String(), ',', MaxRows)
		if err != nil || !slices.EqualFunc(rows, records, func(row Row, want []string) bool { return slices.Equal(row.Texts(), want) }) {
			t.Fatalf("%q gives %+v, %v", text.String(), rows, err)
		}
	}
}

func TestLinesCountThroughQuotesAndBlanks(t *testing.T) {
	table, err := FromText("sep=;\ntitle\n\na;b\n\"x\ny\";1\n\nz;2\n", nil)
	if err != nil || table.Header.Line != 4 || table.Rows[0].Line != 5 || table.Rows[1].Line != 8 || table.Above[0].Line != 2 {
		t.Errorf("got %+v, %v", table, err)
	}
}

func TestSeparatorWithoutAKnownHeader(t *testing.T) {
	for text, want := range map[string]string{
		"a;b\n1,5;2,5\n":            "a|b",
		"a,b\nx y z,1\nx y z,2\n":   "a|b",
		"my notes\na\tb c\n1\t2\n":  "a|b c",
		"first name  b\nx  1\ny  2": "first name|b",
		"a\n1\n":                    "a",
		"1,2\n3,4\n":                "",
	} {
		table, err := FromText(text, nil)
		if got := strings.Join(table.Header.Texts(), "|"); err != nil || got != want {
			t.Errorf("%q has the header %q, %v", text, got, err)
		}
	}
}
