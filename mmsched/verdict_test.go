package mmsched_test

import (
	"testing"

	"github.com/mmsched/toolkit/mmsched"
)

func TestAndGivesTheWeakerVerdict(t *testing.T) {
	weakestFirst := []mmsched.Verdict{mmsched.Refuted, mmsched.Unproven, mmsched.Proven}
	for i, a := range weakestFirst {
		for j, b := range weakestFirst {
			if got, want := a.And(b), weakestFirst[min(i, j)]; got != want {
				t.Errorf("%v and %v is %v, want %v", a, b, got, want)
			}
		}
	}
}

func TestAnUnsetOrUnknownVerdictClaimsNothing(t *testing.T) {
	for _, verdict := range []mmsched.Verdict{0, -1, 3} {
		if verdict.Validity() != "unproven" || verdict.And(mmsched.Proven) != mmsched.Unproven {
			t.Errorf("verdict %d is %q", verdict, verdict.Validity())
		}
	}
}
