package taskio

import (
	"strings"
	"testing"
)

// fuzzReader wants an error, or else a valid system that survives a round trip.
func fuzzReader(f *testing.F, name string, seeds ...string) {
	f.Helper()
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		reading, err := inspectText(name, content)
		if err != nil {
			return
		}
		data, err := Marshal(reading.System, "yaml")
		if err != nil {
			t.Fatalf("read a system that is not valid: %v", err)
		}
		requireSystem(t, reading.System, mustInspect(t, "again.yaml", string(data)).System)
	})
}

func FuzzTable(f *testing.F) {
	seeds := []string{"modes,C (us),rate_hz,enablement_deadline_from_b_ms,prio,scheduler\na b,1,30,2,-1,fp\n*,2 ms,1 kHz,,-2,\nTotal,,,,,\n"}
	for _, content := range messyTables {
		seeds = append(seeds, content)
	}
	fuzzReader(f, "tasks.csv", seeds...)
}

func FuzzYAML(f *testing.F) { fuzzReader(f, "system.yaml", sampleYAML) }

func FuzzJSON(f *testing.F) {
	fuzzReader(f, "system.json", `{"version": 1, "speeds": [1, 2e0], "modes": [{"name": "\u00e9", "tasks": [{"wcet": 1, "period": "2", "independent": false, "offset": null}]}]}`)
}

func FuzzXML(f *testing.F) { fuzzReader(f, "system.xml", sampleSimSo, sampleSchedCAT) }

// FuzzOtherTables covers frames, speed tables, lists and bare columns.
func FuzzOtherTables(f *testing.F) {
	for _, seed := range []string{"chip;count;speed\nx;2;0,5\n", "2x1, 0.5", "a 1 10\nb 2 20\n", "a,b\n007,1e3\n-,inf\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if platform, err := listedPlatform(text); err == nil && platform.Validate() != nil {
			t.Errorf("listed %v", platform)
		}
		r := plainReader("speeds.csv")
		platforms := r.platforms(content{text: strings.ToValidUTF8(text, "")}, "")
		if !r.failed() && (len(platforms) == 0 || platforms[0].Platform.Validate() != nil) {
			t.Errorf("read %v", platforms)
		}
		r = plainReader("any.csv")
		if table, found := r.table(content{text: text}, nil); found {
			if got := r.frameOf(table); !r.failed() && got.Err() != nil {
				t.Error(got.Err())
			}
		}
		if reading, err := inspectText("bare.csv", text, Columns("task", "wcet", "period")); err == nil && reading.System.ValidateModes() != nil {
			t.Errorf("read %v", reading.System)
		}
	})
}
