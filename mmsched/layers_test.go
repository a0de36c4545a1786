package mmsched_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// The order of docs/architecture.md; "" is the model.
var layers = []string{"frame", "", "makespan", "sched", "gen", "sim", "protocol", "tune", "sweep", "taskio", "chart", "show"}

func TestImportsRunOneWay(t *testing.T) {
	path := func(layer string) string { return strings.TrimSuffix("github.com/mmsched/toolkit/mmsched/"+layer, "/") }
	for rank, layer := range layers {
		output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", path(layer)).Output()
		if err != nil {
			t.Fatalf("go list %s: %v", path(layer), err)
		}
		isMathematics := rank <= slices.Index(layers, "tune")
		for dependency := range strings.FieldsSeq(string(output)) {
			later := slices.ContainsFunc(layers[rank+1:], func(other string) bool { return dependency == path(other) })
			presents := strings.HasPrefix(dependency, "gonum.org/v1/plot") || strings.HasPrefix(dependency, "github.com/mmsched/toolkit/internal/")
			if later || isMathematics && presents {
				t.Errorf("%s depends on %s", path(layer), dependency)
			}
		}
	}
}
