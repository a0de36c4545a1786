package mmsched

// Verdict is the answer to "are all deadlines always met?". A sufficient test
// that fails gives Unproven, never Refuted.
type Verdict int

// The three verdicts. The zero value claims nothing.
const (
	Unproven Verdict = iota // neither a proof nor a violation was found
	Proven                  // no deadline can be missed
	Refuted                 // a deadline can be missed, and the result shows how
)

// And returns the verdict on two claims that must both hold.
func (v Verdict) And(other Verdict) Verdict {
	switch {
	case v == Refuted || other == Refuted:
		return Refuted
	case v == Proven && other == Proven:
		return Proven
	}
	return Unproven
}

// String returns "proven", "refuted" or "unproven".
func (v Verdict) String() string { return v.word("proven", "refuted") }

// Schedulability words the verdict for a mode: "schedulable", "unschedulable"
// or "unproven".
func (v Verdict) Schedulability() string { return v.word("schedulable", "unschedulable") }

// Validity words the verdict for a transition or a system: "valid", "invalid"
// or "unproven".
func (v Verdict) Validity() string { return v.word("valid", "invalid") }

func (v Verdict) word(proven, refuted string) string {
	switch v {
	case Proven:
		return proven
	case Refuted:
		return refuted
	}
	return "unproven"
}
