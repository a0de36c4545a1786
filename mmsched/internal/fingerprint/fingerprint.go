// Package fingerprint tells whether two runs of a sweep are the same experiment.
//
// Data is compared by value. Code is the same if the executable is, or else if
// the source is: that of the functions and methods found in the data, and of all
// that they refer to. What a closure has captured cannot be read at run time, so
// a variable that the source does not settle must be handed over as data.
package fingerprint

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"maps"
	"os"
	"runtime"
	"slices"
	"sync"
	"time"
)

// Print is the fingerprint of an experiment's parameters.
type Print struct {
	// Values has each parameter's value if it is short, or else # and a digest.
	Values map[string]string
	// Program is a digest of the executable and of which functions were found.
	Program string

	functions []runtime.Frame
	types     []typeName
}

// Of returns the fingerprint of parameters, which may hold functions.
func Of(parameters map[string]any) (Print, error) {
	program, err := runningProgram()
	if err != nil {
		return Print{}, fmt.Errorf("cannot read this program, to tell its checkpoints from those of others: %w", err)
	}
	p := Print{Values: make(map[string]string, len(parameters))}
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		p.Values[name] = p.describe(parameters[name])
	}
	parts := []string{program.digest}
	for _, function := range p.functions {
		parts = append(parts, function.Function)
	}
	p.Program = digest(parts...)
	return p, nil
}

func digest(parts ...string) string {
	hash := sha256.New()
	for _, part := range parts {
		fmt.Fprintf(hash, "%d:%s", len(part), part)
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// Executable opens the running program, even if a new build has taken its name.
func Executable() (*os.File, error) {
	if file, err := os.Open("/proc/self/exe"); err == nil {
		return file, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}

type program struct {
	digest string
	built  time.Time
}

var runningProgram = sync.OnceValues(func() (program, error) {
	file, err := Executable()
	if err != nil {
		return program{}, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return program{}, err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return program{digest: hex.EncodeToString(hash.Sum(nil)), built: info.ModTime()}, err
})

// editedSinceBuild reports whether a file may differ from what was compiled. A
// time in the future comes from an archive made in another time zone.
func editedSinceBuild(path string) bool {
	program, _ := runningProgram()
	info, err := os.Stat(path)
	return err != nil || info.ModTime().After(program.built) && info.ModTime().Before(time.Now().Add(time.Minute))
}
