//go:build unix

package sweep_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched/sweep"
)

// awkward is a name that a shell, sbatch or its log patterns might act on.
const awkward = "a 'b' \"c\" $(touch hacked) `touch hacked` %j\n#SBATCH --hold\n-x"

// standIn is an sbatch that runs an array's tasks at once, one after another. The
// tests in cluster_test.go use real Slurm.
const standIn = `#!/bin/sh
for argument; do
	case $argument in --array=*) ranges=${argument#*=} ;; esac
	script=${offset-} offset=$argument
done
printf '%s\n' "$*" >>submitted
IFS=,
for range in $ranges; do
	task=${range%-*}
	while [ "$task" -le "${range#*-}" ]; do
		(cd / && SLURM_ARRAY_TASK_ID=$task /bin/sh "$script" "$offset") >>output 2>&1
		task=$((task + 1))
	done
done
echo '41;cluster'
`

func useStandIn(t *testing.T, sbatch string) {
	t.Helper()
	bin := t.TempDir()
	for name, script := range map[string]string{"sbatch": sbatch, "squeue": "#!/bin/sh\n", "scancel": "#!/bin/sh\n"} {
		check(t, os.WriteFile(filepath.Join(bin, name), []byte(script), 0o777))
	}
	t.Setenv("PATH", bin)
}

// computedOnNodes returns the samples that tasks of an array have logged.
func (w workplace) computedOnNodes() string {
	var places []string
	for line := range strings.Lines(w.read("computed")) {
		if fields := strings.Fields(line); len(fields) == 2 {
			places = append(places, fields[0])
		}
	}
	slices.Sort(places)
	return strings.Join(places, " ")
}

const everySample = "0-0 0-1 0-2 0-3 0-4 0-5 1-0 1-1 1-2 1-3 1-4 1-5"

func TestShardsMergeIntoTheLocalResult(t *testing.T) {
	useStandIn(t, standIn)
	w := newWorkplace(t)
	w.dir = w.path(awkward)
	check(t, os.Mkdir(w.dir, 0o777))
	w.wantLocalResult(w.start("--dir", awkward, "--shards=5", "--array-size=2", "--partition=long", "--time=61s", "--earlier=first"))
	wantText(t, "computed on nodes", w.computedOnNodes(), everySample)
	for _, flag := range []string{"--partition=long --time=2 ", "--array=0-1 ", "--array=0 ", "job.sh 4\n"} {
		if !strings.Contains(w.read("submitted"), flag) {
			t.Errorf("sbatch never got %q in\n%s", flag, w.read("submitted"))
		}
	}
	if exists(w.path("hacked")) {
		t.Error("a name was run as a command")
	}
}

func TestOnlyFailedShardsAreSubmittedAgain(t *testing.T) {
	useStandIn(t, standIn)
	w := newWorkplace(t)
	w.touch("crash-0-1")
	w.touch("crash-0-4")
	_, err := w.start("--dir=sweep", "--shards=6").finish()
	wantError(t, err, "shards did not finish: 1,4 (of 0-5)", filepath.Join("sweep", "slurm"))
	for _, name := range []string{"crash-0-1", "crash-0-4", "computed", "submitted"} {
		w.remove(name)
	}
	w.wantLocalResult(w.start("--dir=sweep", "--shards=6"))
	wantText(t, "computed on nodes", w.computedOnNodes(), "0-1 0-4 1-1 1-4")
	if !strings.Contains(w.read("submitted"), "--array=1,4 ") {
		t.Errorf("sbatch got %s", w.read("submitted"))
	}
	t.Setenv("PATH", "") // a finished sweep needs no cluster
	w.wantLocalResult(w.start("--dir=sweep", "--shards=6"))
}

func TestSlurmsRefusalIsPassedOn(t *testing.T) {
	options := sweep.Options{Dir: t.TempDir(), Slurm: &sweep.Slurm{}}
	useStandIn(t, "#!/bin/sh\necho invalid partition >&2\nexit 1\n")
	_, err := sweep.Run(t.Context(), coins(1), options)
	wantError(t, err, "sbatch failed", "invalid partition")
	useStandIn(t, "#!/bin/sh\necho 1\n")
	if _, err = sweep.Run(t.Context(), coins(1), options); !errors.Is(err, sweep.ErrShardsLost) {
		t.Errorf("with jobs that do nothing, got %v", err)
	}
	t.Setenv("PATH", "")
	_, err = sweep.Run(t.Context(), coins(1), options)
	wantError(t, err, "squeue is not on PATH")
}

func TestAJobThatOutlivesItsSweepAddsNothing(t *testing.T) {
	useStandIn(t, "#!/bin/sh\necho 1\n")
	w := newWorkplace(t)
	_, err := w.start("--dir=sweep", "--shards=2").finish()
	wantError(t, err, "shards did not finish")
	must(sweep.Run(t.Context(), coins(6), sweep.Options{Dir: w.path("sweep"), Replace: true})) // the same parameters, other code
	job := exec.CommandContext(t.Context(), "/bin/sh", w.path("sweep/slurm/job.sh"), "0")
	job.Env = []string{"SLURM_ARRAY_TASK_ID=1"}
	if err := job.Run(); err == nil || !strings.Contains(w.read("sweep/slurm/shard-1.log"), "has gone to another sweep") {
		t.Errorf("the job ended with %v and logged %q", err, w.read("sweep/slurm/shard-1.log"))
	}
}
