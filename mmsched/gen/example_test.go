package gen_test

import (
	"fmt"
	"log"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
)

func ExampleMode() {
	spec := gen.Spec{Tasks: 4, Load: 0.6, Periods: gen.Harmonic(100, 800), Deadlines: gen.Range{Min: 0.5, Max: 1}, Integer: true}
	mode, err := gen.Mode(gen.Seed(1), mmsched.Platform{1, 2}, spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mode.Frame())
	// Output:
	// task  wcet  period  deadline  utilization
	// T1     245     400       264       0.6125
	// T2      59     400       252       0.1475
	// T3     558     800       605       0.6975
	// T4     137     400       240       0.3425
}

func ExampleSystem() {
	system, err := gen.System(gen.Seed(1), mmsched.Platform{1, 2}, gen.Spec{Tasks: 2, Load: 0.4, Integer: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(system.Frame().Drop("utilization"))
	// Output:
	// mode  task  wcet  period  deadline  enablement_deadline
	// M1    T1      32      43        43                   71
	// M1    T2       8      18        18                  134
	// M2    T1      20      56        56                   48
	// M2    T2      95     113       113                   21
}

func ExampleUtilizations() {
	shares, err := gen.Utilizations(gen.Seed(1), gen.RandFixedSum, 4, 3.5, 1)
	fmt.Printf("%.2f %v\n", shares, err)
	// Output:
	// [0.83 0.96 0.81 0.90] <nil>
}

func ExampleGeometric() {
	fmt.Println(gen.Geometric(4, 0.875))
	// Output: [0.125 0.25 0.5 1] <nil>
}
