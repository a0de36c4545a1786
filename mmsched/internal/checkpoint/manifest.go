package checkpoint

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

const (
	formatName = "mmsched sweep"
	// version covers the files, the cut into blocks and the seeding of samples.
	version = 1
)

// ErrOtherSweep marks a folder that holds the checkpoints of another sweep.
var ErrOtherSweep = errors.New("holds another sweep")

// Identity says which sweep a folder belongs to.
type Identity struct {
	// Parameters has each parameter's value, or a digest of it.
	Parameters map[string]string `json:"parameters"`
	// Program is a digest of the executable and of which of its functions run.
	Program string `json:"program"`
	// Source is a digest of those functions' source, if that could be read. It
	// lets another executable, such as the next notebook cell, use the folder.
	Source string `json:"source,omitzero"`
	// Edition is new each time the folder is replaced, so that nothing counts which
	// a process from before then still saves.
	Edition string `json:"edition,omitzero"`
}

// Key is a short digest of the identity.
func (id Identity) Key() string {
	text, _ := json.Marshal(id) // strings always encode
	return digest(text)
}

// Difference says why other is not the same sweep, or is "" if it is.
func (id Identity) Difference(other Identity) string {
	if changes := id.ChangedParameters(other); changes != "" {
		return changes
	}
	switch {
	case id.Program == other.Program || id.Source != "" && id.Source == other.Source:
		return ""
	case id.Source == "" || other.Source == "":
		return "another program made it, and their source is not at hand to compare"
	}
	return "the experiment's code, the toolkit or the Go version has changed"
}

// ChangedParameters lists the parameters that are different in other.
func (id Identity) ChangedParameters(other Identity) string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(id.Parameters)), maps.Keys(other.Parameters))
	slices.Sort(names)
	var changes []string
	for _, name := range slices.Compact(names) {
		switch was, is := id.Parameters[name], other.Parameters[name]; {
		case was == is:
		case isReadable(was) && isReadable(is):
			changes = append(changes, fmt.Sprintf("%s was %s and is now %s", name, was, is))
		default:
			changes = append(changes, name+" has changed")
		}
	}
	return strings.Join(changes, ", ")
}

func isReadable(value string) bool { return value != "" && !strings.HasPrefix(value, "#") }

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type manifest struct {
	header
	Identity
}

func parseManifest(path string, text []byte) (Identity, error) {
	var m manifest
	if json.Unmarshal(text, &m.header) == nil && m.Format == formatName && m.Version != version {
		return Identity{}, fmt.Errorf("%s has checkpoint format %d, and this release reads format %d; use the release that wrote it, or another folder", path, m.Version, version)
	}
	if json.Unmarshal(text, &m) != nil || m.Format != formatName {
		return Identity{}, fmt.Errorf("%s is damaged or is not a sweep's; delete it, or choose another folder", path)
	}
	return m.Identity, nil
}
