package makespan_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/makespan"
)

func ExampleFTP() {
	staircase, err := makespan.FTP(mmsched.Jobs(4, 4, 16, 22), mmsched.Platform{1, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(staircase.Steps, staircase.Fractions())
	// Output: [10.5 17.75] [21/2 71/4]
}

func ExampleFJP() {
	steps, err := makespan.FJP(mmsched.Jobs(2, 3, 5, 7), mmsched.Platform{1, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(steps)
	// Output: [8.5 12]
}

func ExampleTight() {
	jobs, platform := mmsched.Jobs(50, 80, 99), mmsched.Platform{1, 2, 10}
	steps, err := makespan.Tight(jobs, platform)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(steps.Makespan())
	// Output: 20
}

func ExampleTightWithDeadlines() {
	// Without the deadlines the steps are 4 and 6.
	jobs := []mmsched.Job{{Work: 2, Deadline: 3}, {Work: 3, Deadline: 3}, {Work: 4, Deadline: 10}}
	steps, err := makespan.TightWithDeadlines(jobs, mmsched.Platform{1, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(steps)
	// Output: [3 6]
}

func ExampleWorst() {
	jobs := mmsched.Jobs(2, 3, 5, 7)
	worst, err := makespan.Worst(context.Background(), jobs, mmsched.Platform{1, 1}, makespan.WorstOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(worst.Summary())
	// Output: The worst makespan is 12: no order exceeds it.
}

func ExampleCompare() {
	comparison, err := makespan.Compare(mmsched.Jobs(10, 10, 100), mmsched.Platform{1, 2, 100})
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range []string{"naive", "ftp", "fjp"} {
		bound, _ := comparison.Bound(name)
		fmt.Printf("%.6f %s (%s)\n", bound.Makespan, bound.Name, bound.Kind)
	}
	// Output:
	// 1.194175 naive (unsafe)
	// 1.195040 ftp (given order)
	// 1.195146 fjp (upper bound)
}

func ExampleDistribution() {
	jobs := mmsched.Jobs(2, 3, 5, 7)
	makespans, err := makespan.Distribution(context.Background(), jobs, mmsched.Platform{1, 1}, makespan.DistributionOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(makespans.Summary())
	// Output: Over all 24 distinct orders the makespan runs from 9 to 12, with a mean of 10.
}
