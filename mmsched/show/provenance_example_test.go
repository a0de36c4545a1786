package show_test

import "github.com/mmsched/toolkit/mmsched/show"

// What it shows depends on the version of Go, so no output is given here.
func ExampleProvenance() {
	// Files that taskio read are listed unasked. Name only the others.
	show.Provenance("measurements.txt")
}
