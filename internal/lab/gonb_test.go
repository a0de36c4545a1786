//go:build unix

package lab

import (
	"fmt"
	"os"
	"testing"
)

func TestKernelChoice(t *testing.T) {
	const registration = "data/kernels/gonb/kernel.json"
	for name, c := range map[string]struct {
		programs   []string
		registered string // the program that the user's kernel.json names
		asked      string
		said, spec string
	}{
		"on PATH":            {[]string{"bin/gonb", "bin/goimports"}, "", AutoKernel, "GoNB (", `bin/gonb","--kernel"`},
		"in Go's bin folder": {[]string{"go/bin/gonb", "go/bin/goimports"}, "", AutoKernel, "GoNB (", `go/bin/gonb","--kernel"`},
		"registered":         {[]string{"opt/gonb", "bin/gonb", "bin/goimports"}, "opt/gonb", GoNBKernel, "opt/gonb)", "--raw_error"},
		"registered, gone":   {[]string{"bin/goimports"}, "opt/gonb", AutoKernel, "GoNB is not installed", "built-in"},
		"without goimports":  {[]string{"bin/gonb"}, "", AutoKernel, "GoNB needs goimports", "built-in"},
		"declined":           {[]string{"bin/gonb", "bin/goimports"}, "bin/gonb", BuiltInKernel, "Kernel:    built-in\n", "built-in"},
	} {
		t.Run(name, func(t *testing.T) {
			m := newMachine(t)
			if _, program := registeredGoNB(); program != "" {
				t.Skipf("%s is registered for the whole machine", program)
			}
			m.program("bin/jupyter-lab", jupyterScript)
			for _, program := range c.programs {
				m.program(program, "")
			}
			if c.registered != "" {
				m.write(registration, fmt.Sprintf(`{"argv": [%q, "--kernel", "{connection_file}", "--raw_error"]}`, m.path(c.registered)))
			}
			options := m.options()
			options.Kernel = c.asked
			stdout, _, err := m.serve(options)
			m.must(err)
			requireIn(t, stdout, c.said)
			requireIn(t, m.read("kernel.json"), c.spec)
			if _, err := os.Stat(m.path("data")); c.registered == "" && err == nil {
				t.Error("it wrote to the user's Jupyter folder")
			}
		})
	}
}

func TestAskingForAGoNBThatCannotRunFails(t *testing.T) {
	m := newMachine(t)
	m.program("bin/jupyter-lab", jupyterScript)
	m.program("bin/gonb", "")
	options := m.options()
	options.Kernel = GoNBKernel
	_, _, err := m.serve(options)
	requireUnavailable(t, err, "go install golang.org/x/tools/cmd/goimports@latest", "--kernel builtin")
}
