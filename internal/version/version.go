// Package version names this release of the toolkit.
package version

// String returns the release number. It is kept in the source, not read from
// version control, so that an archive and a workspace report it too.
func String() string { return "0.1.0" }
