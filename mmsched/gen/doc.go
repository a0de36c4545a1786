// Package gen draws random task sets, multi-mode systems and platforms.
//
// Every function takes its randomness from a *rand.Rand, which [Seed] makes and
// a sweep hands to each sample, so the same seed gives the same draw:
//
//	mode, err := gen.Mode(gen.Seed(1), platform, gen.Spec{Tasks: 10, Load: 0.7})
//
// Parameters have six significant digits, so they read well in a file.
package gen
