package heading

import (
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"WCET max": "wcet", "WCET min": "", "Task Period (ms)": "period ms", "Period (T_i)": "period", "C_H": "", "T (h)": "period hours",
		"periodS": "period s", "PERIODS": "period", "Deadlines": "deadline", "taskPeriodUs": "period µs", "ＷＣＥＴ": "wcet",
		"task cycle time": "period", "wcet (micro seconds)": "wcet µs", "Mode(s)": "mode", "Time units": "unit", "status": "", "bus": "",
		"Maximum Interarrival time": "", "Deadline Type": "", "enablement_deadline_ms": "enablement_deadline ms", "(ms)": "", "": "",
	} {
		heading := Parse(text)
		if got := strings.TrimSpace(string(heading.Field) + " " + heading.Unit.String()); got != want {
			t.Errorf("Parse(%q) = %q, want %q", text, got, want)
		}
	}
}

// A unit that is swallowed by a longer name would scale a column without a word.
func TestEveryNameOfATimeKeepsEveryUnit(t *testing.T) {
	for name, want := range taskNames {
		for _, unit := range []string{"ns", "µs", "ms", "s", "Hz", "ticks"} {
			for _, text := range []string{name + "_" + unit, name + " (" + unit + ")", strings.ToUpper(name + " in " + unit)} {
				if got := Parse(text); want.Field.IsTime() && (got.Field != want.Field || got.Unit.String() != unit) {
					t.Errorf("Parse(%q) = %+v", text, got)
				}
			}
		}
	}
}

func TestDistance(t *testing.T) {
	for _, test := range []struct {
		a, b string
		want int
	}{{"", "abc", 3}, {"period", "period", 0}, {"peroid", "period", 1}, {"dealine", "deadline", 1}, {"kitten", "sitting", 3}} {
		if got := distance(test.a, test.b); got != test.want || distance(test.b, test.a) != got {
			t.Errorf("distance(%q, %q) = %d", test.a, test.b, got)
		}
	}
}

func TestSeriesAreNoTypos(t *testing.T) {
	if IsTypo("modea", "modeb") || IsTypo("mode_NM", "mode_SM") || IsTypo("idle", "idly") || !IsTypo("manual", "manaul") {
		t.Error("a series was taken for a slip, or a slip was missed")
	}
}
