package taskio_test

import (
	"fmt"
	"log"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

func ExampleRead() {
	system, err := taskio.Read("../../datasets/papabench.csv", taskio.Speeds("mt8173"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(system.Platform, system.TimeUnit)
	fmt.Println(system.Frame().Head(2))
	// Output:
	// [1 1 0.5844 0.5844] ms
	// mode  task            wcet  period  deadline  utilization
	// main  radio_control   21.1     100       100        0.211
	// main  stabilisation  6.654     100       100      0.06654
}

func ExampleInspect() {
	reading, err := taskio.Inspect("../../datasets/rosace.csv")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reading.Summary())
	fmt.Println(reading.Frame())
	// Output:
	// Read 11 tasks in 1 mode from text separated by commas; times are in ms.
	// column  heading    field   note
	//      1  task       task
	//      2  wcet_ms    wcet    in ms
	//      3  period_ms  period  in ms
}

func ExampleReadFrame() {
	shares, err := taskio.ReadFrame("../../datasets/waters2015.csv")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(shares.SortDescending("share").Select("period_ms", "share").Head(2))
	// Output:
	// period_ms  share
	//        20    0.4
	//        10   0.25
}

func ExampleFromFrame() {
	tasks := frame.New(frame.Floats("C (us)", []float64{250, 900}), frame.Ints("rate (Hz)", []int{400, 50}))
	system, err := taskio.FromFrame(tasks, taskio.TimeUnit("ms"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(system.Modes[0].Frame())
	// Output:
	// task  wcet  period  deadline  utilization
	// T1    0.25     2.5       2.5          0.1
	// T2     0.9      20        20        0.045
}

func ExamplePlatform() {
	fmt.Println(taskio.Platform("2x1,0.5"))
	fmt.Println(taskio.Platform("rk3399"))
	// Output:
	// [1 1 0.5] <nil>
	// [1 1 0.3726 0.3726 0.3726 0.3726] <nil>
}

func ExampleMarshal() {
	system, err := taskio.Read("../../datasets/paper-naive.yaml")
	if err != nil {
		log.Fatal(err)
	}
	table, err := taskio.Marshal(system, "tex")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", table)
	// Output:
	// \begin{tabular}{llrrrl}
	// \hline
	// mode & task & wcet & period & deadline & scheduler \\
	// \hline
	// jobs & J1 & 10 & 100 & 100 & fixed \\
	// jobs & J2 & 10 & 100 & 100 & fixed \\
	// jobs & J3 & 100 & 100 & 100 & fixed \\
	// \hline
	// \end{tabular}
}
