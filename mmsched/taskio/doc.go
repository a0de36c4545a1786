// Package taskio reads task sets and platforms from the files that people keep
// them in, and writes them out again.
//
//	system, err := taskio.Read("tasks.csv", taskio.Speeds("rk3399"))
//
// It reads tables (CSV, TSV, aligned text, xlsx), whole systems (YAML, JSON), and
// the XML of SimSo and SchedCAT. Encodings, separators, headings, number formats
// and units are worked out from the file.
//
// A misread task set would give a false proof, so the reader does not guess. Where
// two readings fit, it fails and names the [Option] that settles it. One error
// lists all of a file's faults, each with its line, column and value. Whatever is
// read but deserves a second look, such as an ignored jitter column, is a warning
// on standard error, which a notebook shows under the cell. [Inspect] returns the
// warnings instead, and tells which column became which field.
package taskio
