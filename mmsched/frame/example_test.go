package frame_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/mmsched/toolkit/mmsched/frame"
)

func Example() {
	tasks := frame.New(
		frame.Strings("mode", []string{"cruise", "cruise", "landing"}),
		frame.Floats("wcet", []float64{1, 2, 9}),
		frame.Ints("period", []int{10, 30, 20}),
	)
	load := tasks.
		Derive("load", func(r frame.Row) float64 { return r.Float("wcet") / r.Float("period") }).
		GroupBy("mode").
		Aggregate(frame.Count(), frame.Sum("load")).
		SortDescending("sum_load")
	fmt.Println(load)
	// Output:
	// mode     count  sum_load
	// landing      1      0.45
	// cruise       2  0.166667
}

func ExampleFromStructs() {
	type job struct {
		Task     string
		FinishAt *float64
	}
	if err := frame.FromStructs([]job{{"a", new(1.0 / 3)}, {"b", nil}}).WriteCSV(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// task,finish_at
	// a,0.3333333333333333
	// b,
}

func ExampleReadCSV() {
	tasks, err := frame.ReadCSV(strings.NewReader("task,wcet\na,1\nb,2.5\nc,4\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tasks.Describe())
	// Output:
	// column  count  mean  std_dev  min    q1  median    q3  max
	// wcet        3   2.5      1.5    1  1.75     2.5  3.25    4
}

func ExampleFrame_Err() {
	tasks := frame.New(frame.Floats("wcet", []float64{1}))
	fmt.Println(tasks.Sort("wect").Head(1).Err())
	// Output:
	// frame: there is no column "wect"; the columns are ["wcet"]
}
