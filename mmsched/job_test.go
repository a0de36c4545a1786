package mmsched_test

import (
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestAJobsDeadlineIsAnInstant(t *testing.T) {
	requireFaults(t, mmsched.Job{Work: 1, Release: 5}.Validate())
	requireFaults(t, mmsched.Job{Work: 1, Release: 5, Deadline: 5.5}.Validate())
	requireFaults(t, mmsched.Job{Work: 1, Release: 5, Deadline: 5}.Validate(), "deadline 5 is not after the release 5")
	requireFaults(t, mmsched.Job{Release: 5, Deadline: 2}.Validate(), "work is 0", "deadline 2 is not after the release 5")
}
