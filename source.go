// Package toolkit carries the files that "mmsched init" writes into a
// workspace. The library itself starts at
// [github.com/mmsched/toolkit/mmsched].
package toolkit

import (
	"embed"
	"io/fs"
)

// Only the numbered lessons are named: people keep notebooks of their own
// beside them, which are private and may have names that cannot be embedded.
//
//go:embed go.mod go.sum LICENSE cmd/mmsched/*.go datasets internal mmsched
//go:embed notebooks/[0-9]*.ipynb notebooks/exercise notebooks/solutions
var source embed.FS

// Source returns the module's own source, lessons and datasets.
func Source() fs.FS { return source }
