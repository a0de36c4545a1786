package slurm

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/mmsched/internal/fingerprint"
)

// The variables through which a batch script tells the program what it is.
const (
	keyVariable   = "MMSCHED_SWEEP_KEY"
	ownerVariable = "MMSCHED_SWEEP_OWNER"
	dirVariable   = "MMSCHED_SWEEP_DIR"
	shardVariable = "MMSCHED_SWEEP_SHARD"
)

// Shard is the part of a sweep that one task of an array computes.
type Shard struct {
	// Key, Dir and Owner are the array's.
	Key, Dir, Owner string
	Index, Count    int
}

// CurrentShard returns the shard that this process was started for, if any.
func CurrentShard() (Shard, bool) {
	shard := Shard{Key: os.Getenv(keyVariable), Dir: os.Getenv(dirVariable), Owner: os.Getenv(ownerVariable)}
	_, err := fmt.Sscanf(os.Getenv(shardVariable), "%d/%d", &shard.Index, &shard.Count)
	return shard, err == nil && shard.Count > 0
}

// How the program was started, before it could change either.
var (
	startDir, startDirErr = os.Getwd()
	startArguments        = append([]string(nil), os.Args[1:]...)
)

// install puts a copy of this program and a batch script that runs it where the
// nodes can see them, and returns the script's path. The program itself may be a
// temporary file on this machine, as a notebook cell's is.
func (a *Array) install() (string, error) {
	if startDirErr != nil {
		return "", startDirErr
	}
	if err := os.MkdirAll(a.LogDir(), 0o777); err != nil {
		return "", err
	}
	program, script := filepath.Join(a.LogDir(), "program-"+a.Key), filepath.Join(a.LogDir(), "job.sh")
	if _, err := os.Stat(program); err != nil {
		if err := copyExecutable(program); err != nil {
			return "", err
		}
	}
	if err := os.Chmod(program, 0o755); err != nil {
		return "", err
	}
	return script, atomicfile.Write(script, []byte(a.script(startDir, append([]string{program}, startArguments...))))
}

func copyExecutable(path string) error {
	file, err := fingerprint.Executable()
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	content, err := io.ReadAll(file)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, content)
}

// script takes one argument: the shard that the array's task 0 stands for. Its
// first line is a command, after which sbatch looks for no more #SBATCH lines,
// even in a name that has a line break.
func (a *Array) script(workDir string, command []string) string {
	words := make([]string, len(command))
	for i, word := range command {
		words[i] = quote(word)
	}
	return strings.Join([]string{
		"#!/bin/sh",
		"set -eu",
		"unset GONB_PIPE GONB_PIPE_BACK GONB_TMP_DIR", // the notebook is not on this node
		"export " + keyVariable + "=" + quote(a.Key),
		"export " + dirVariable + "=" + quote(a.Dir),
		"export " + ownerVariable + "=" + quote(a.Owner),
		"shard=$(($1 + SLURM_ARRAY_TASK_ID))",
		"export " + shardVariable + `="$shard/` + strconv.Itoa(a.Shards) + `"`,
		"exec >" + quote(a.LogDir()) + `"/shard-$shard.log" 2>&1`,
		`echo "job ${SLURM_ARRAY_JOB_ID-}_$SLURM_ARRAY_TASK_ID"`,
		"cd " + quote(workDir),
		"exec " + strings.Join(words, " "),
	}, "\n") + "\n"
}

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
