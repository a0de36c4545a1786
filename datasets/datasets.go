// Package datasets builds platforms.csv into the library, so that a chip can be
// named from any folder. The other files here are read from disk: see README.md.
package datasets

import _ "embed" // for platforms

//go:embed platforms.csv
var platforms string

// Platforms returns the text of platforms.csv. Package taskio reads it.
func Platforms() string { return platforms }
