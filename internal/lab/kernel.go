package lab

import (
	"context"
	"fmt"

	"github.com/mmsched/toolkit/internal/kernel"
)

// The values of Options.Kernel.
const (
	AutoKernel    = "auto" // GoNB if it can run, or else the built-in kernel
	GoNBKernel    = "gonb"
	BuiltInKernel = "builtin"
)

// kernelName is what the notebooks ask Jupyter for. Either kernel goes by it,
// so that they open under both without a prompt.
const kernelName = "gonb"

type kernelChoice struct {
	description string
	// install writes the kernel's specification into a folder of kernels.
	install     func(kernels string) error
	environment []string
}

func chooseKernel(ctx context.Context, wanted string) (kernelChoice, error) {
	builtIn := kernelChoice{
		description: "built-in",
		install: func(kernels string) error {
			_, err := kernel.WriteSpec(kernels, kernelName, "Go (built-in)")
			return err
		},
	}
	if wanted == BuiltInKernel {
		return builtIn, nil
	}
	gonb, err := findGoNB(ctx)
	switch {
	case err == nil:
		return gonb, nil
	case wanted == GoNBKernel:
		return kernelChoice{}, fmt.Errorf("%w; --kernel %s needs nothing more", err, BuiltInKernel)
	}
	builtIn.description += fmt.Sprintf(" (%v)", err)
	return builtIn, nil
}
