package process

import (
	"path/filepath"
	"strings"
)

// BuiltByGoRun knows the go command's two places for a program that it runs:
// WORK/b001/exe/NAME, and HASH-d/NAME in the build cache.
func BuiltByGoRun(executable string) bool {
	const hashLength = 64
	dir := filepath.ToSlash(filepath.Dir(executable))
	hash, cached := strings.CutSuffix(filepath.Base(dir), "-d")
	return strings.HasSuffix(dir, "/b001/exe") || cached && len(hash) == hashLength
}
