//go:build unix && !linux

package pipe

// shrink returns the most that a pipe holds on macOS and the BSDs, where its
// size cannot be set.
func shrink(int) int { return 64 << 10 }
