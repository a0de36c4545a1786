package protocol_test

import (
	"fmt"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// BenchmarkCheck proves AUM for systems of two modes at 45 % load.
func BenchmarkCheck(b *testing.B) {
	for _, size := range []struct{ tasks, processors int }{{10, 4}, {30, 8}} {
		for _, scheduler := range []sched.Policy{sched.EDF, sched.DM} {
			b.Run(fmt.Sprintf("%s/%d_on_%d", scheduler, size.tasks, size.processors), func(b *testing.B) {
				rng, systems := gen.Seed(1), make([]mmsched.System, 20)
				for i := range systems {
					platform, err := gen.Platform(rng, size.processors, 3)
					if err == nil {
						systems[i], err = gen.System(rng, platform, gen.Spec{Tasks: size.tasks, Load: 0.45, Scheduler: scheduler})
					}
					if err != nil {
						b.Fatal(err)
					}
				}
				for i := 0; b.Loop(); i++ {
					if _, err := protocol.Check(b.Context(), systems[i%len(systems)], protocol.Options{ProofOnly: true}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
