package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// An earlier build wrote these folders and their results. If this fails, keep what
// they hold readable; do not write them again.
func TestStoredSweepsOfVersion1Open(t *testing.T) {
	for name, flags := range map[string]string{
		"acceptance": "--speeds 1,2 --tasks 4 --load 0.8 --sets 3 --tests density",
		"makespan":   "--jobs 4,4,16,22 --processors 2 --speeds 1,2",
		"protocols":  "--speeds 1,2 --tasks 3 --load 0.4 --sets 2",
	} {
		t.Run(name, func(t *testing.T) {
			stored, dir := filepath.Join("testdata", "checkpoint-v1", name), t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(stored)); err != nil {
				t.Fatal(err)
			}
			want, err := os.ReadFile(stored + ".csv")
			if err != nil {
				t.Fatal(err)
			}
			args := append([]string{"sweep", name, "--dir", dir, "--reuse"}, strings.Fields(flags)...)
			var stdout, stderr strings.Builder
			if status := execute(t.Context(), args, &stdout, &stderr); status != statusDone || stdout.String() != string(want) {
				t.Errorf("status %d, %s\n%s", status, &stderr, &stdout)
			}
		})
	}
}
