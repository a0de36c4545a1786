package taskio

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func numberedRows(count int, format string) string {
	var rows strings.Builder
	for i := range count {
		fmt.Fprintf(&rows, format, i)
	}
	return rows.String()
}

func TestLimits(t *testing.T) {
	aliases := "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n"
	for i := 1; i < 10; i++ {
		aliases += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 8))
	}
	for _, test := range []struct{ name, content, fault string }{
		{"modes.csv", "mode,wcet,period\n" + numberedRows(maxModes+1, "m%d,1,10\n"), "1001 modes are past the limit"},
		{"tasks.csv", "mode,wcet,period\n" + numberedRows(maxModes, "m%d,1,10\n") + strings.Repeat("*,1,10\n", 1000), "limit of 1000000 tasks"},
		{"wide.csv", "wcet,period" + strings.Repeat(",", 3000), "limit of 2048 columns"},
		{"deep.json", strings.Repeat("[", 100000), "nested past the limit of 32"},
		{"deep.yaml", strings.Repeat("[", 100) + strings.Repeat("]", 100), "nested past the limit of 32"},
		{"deep.xml", strings.Repeat("<a>", 100000), "nested past the limit of 32"},
		{"loop.yaml", "modes: &a [*a]", "nested past the limit of 32"},
		{"aliases.yaml", aliases, "limit of 4000000 values"},
		{"long.yaml", "[" + strings.Repeat("1,", maxValues+1) + "]", "limit of 4000000 values"},
		{"digits.csv", "wcet,period\n" + strings.Repeat("9", 100000) + ",1\n", `…" is not a number`},
		{"exponent.csv", "wcet,period\n1e-30000,1\n", "is out of range"},
	} {
		t.Run(test.name, func(t *testing.T) {
			_, err := inspectText(test.name, test.content)
			requireFaults(t, err, test.fault)
		})
	}
}

func TestFileSizeLimit(t *testing.T) {
	path := writeFile(t, "huge.csv", "")
	check(t, os.Truncate(path, maxFileSize+1))
	_, err := Read(path)
	requireFaults(t, err, "limit of 64 MiB")
}

func BenchmarkRead(b *testing.B) {
	for _, format := range []string{"csv", "txt", "xlsx", "json", "yaml", "xml"} {
		for _, rows := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", format, rows), func(b *testing.B) {
				path := writeFile(b, "tasks."+format, largeFile(b, format, rows))
				b.ReportAllocs()
				for b.Loop() {
					if system, err := Read(path); err != nil || len(system.Modes[0].Tasks) != rows {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func largeFile(b *testing.B, format string, rows int) string {
	b.Helper()
	system := mmsched.System{TimeUnit: "ms", Modes: []mmsched.Mode{{Name: "run"}}}
	for i := range rows {
		system.Modes[0].Tasks = append(system.Modes[0].Tasks, task(fmt.Sprint("task", i), float64(1+i%977)/100, float64(100+i%900), 90))
	}
	switch format {
	case "txt":
		return taskTable(system).String()
	case "xml":
		return "<taskset>\n" + numberedRows(rows, "<task id=\"%d\" wcet=\"1.25\" period=\"100\" deadline=\"90\"/>\n") + "</taskset>\n"
	}
	data, err := Marshal(system, format)
	if err != nil {
		b.Fatal(err)
	}
	return string(data)
}
