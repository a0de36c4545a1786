package taskio

// Limits on what is read, far above real use. Packages grid, xlsx and xmlwalk have
// those on rows, columns, unpacked size and nesting.
const (
	maxFileSize   = 64 << 20
	maxTasks      = 1_000_000 // a mode-independent task counts in every mode
	maxModes      = 1_000
	maxProcessors = 4_096
	// maxValues bounds the tree of a YAML or JSON file, aliases expanded.
	maxValues = 4_000_000
)
