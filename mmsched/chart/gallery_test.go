package chart

import (
	"bytes"
	"context"
	"flag"
	"math"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

var galleryFolder = flag.String("gallery", "", "save every chart of the gallery as a PNG in this folder")

type drawing func() (*plot.Plot, error)

func gallery() map[string]drawing {
	tests := []string{"density", "forced-forward", "rta", "any"}
	chips := frame.New(
		frame.Strings("chip", []string{"Exynos 5422", "RK3399", "Snapdragon 855 with a long name", "Juno r2"}),
		frame.Floats("sum", []float64{1.42, 0.81, 2.305, math.NaN()}),
		frame.Floats("aum", []float64{1.61, 0.97, 2.5, 1.02}))
	distribution := func(platform mmsched.Platform, jobs []mmsched.Job, samples int) drawing {
		return func() (*plot.Plot, error) {
			all := must(makespan.Distribution(context.Background(), jobs, platform, makespan.DistributionOptions{Samples: samples}))
			return Distribution(all, compare(platform, jobs), MakespanOptions{TimeUnit: "ms"})
		}
	}
	staircase := func(options MakespanOptions, platform mmsched.Platform, work ...float64) (*plot.Plot, error) {
		return Staircase(compare(platform, mmsched.Jobs(work...)), options)
	}
	flight := sync.OnceValue(func() protocol.Report {
		return check(crowded(4, 12), protocol.Options{Protocol: protocol.SUM, ProofOnly: true})
	})
	published := sync.OnceValue(func() protocol.Report {
		return check(unsafeChange(), protocol.Options{Protocol: protocol.AUMPublished})
	})
	return map[string]drawing{
		"staircase": func() (*plot.Plot, error) {
			return staircase(MakespanOptions{TimeUnit: "ms"}, mmsched.Platform{1, 2}, 4, 4, 16, 22)
		},
		"staircase-close": func() (*plot.Plot, error) {
			return staircase(MakespanOptions{Bounds: []string{"naive", "tight", "fjp", "lower"}}, mmsched.Platform{1, 2, 100}, 10, 10, 100)
		},
		"staircase-crowded": func() (*plot.Plot, error) {
			system := crowded(1, 25)
			var jobs []mmsched.Job
			for _, task := range system.Modes[0].Tasks {
				jobs = append(jobs, mmsched.Job{Name: task.Name, Work: task.WCET})
			}
			return Staircase(compare(system.Platform, jobs), MakespanOptions{Title: "Twenty-five jobs on eight processors, under a title that is far too long to fit on a single line of this figure"})
		},
		"staircase-pair": func() (*plot.Plot, error) {
			return Stack(must(staircase(MakespanOptions{Title: "Shortest first"}, mmsched.Platform{1, 2}, 4, 4, 16, 22)),
				must(staircase(MakespanOptions{Title: "Worst order"}, mmsched.Platform{1, 2}, 16, 4, 4, 22)))
		},
		"staircase-one-job":   func() (*plot.Plot, error) { return staircase(MakespanOptions{}, mmsched.Platform{1, 2, 3}, 1e-9) },
		"distribution":        distribution(mmsched.Platform{1, 11, 21, 41}, referenceJobs, 20_000),
		"distribution-single": distribution(mmsched.Platform{2}, mmsched.Jobs(1, 2, 3), 0),
		"bound-errors":        func() (*plot.Plot, error) { return BoundErrors(boundSweep()) },
		"gantt":               func() (*plot.Plot, error) { return Gantt(changeTrace(1, 1, 2, 2), GanttOptions{}) },
		"gantt-tasks":         func() (*plot.Plot, error) { return Gantt(changeTrace(1, 1, 2, 2), GanttOptions{ByTask: true}) },
		"gantt-stack": func() (*plot.Plot, error) {
			return Stack(must(Gantt(changeTrace(2, 2, 2, 2), GanttOptions{Title: "SUM-MSO"})), must(Gantt(changeTrace(1, 1, 2, 2), GanttOptions{Title: "AUM-MSO"})))
		},
		"gantt-side-by-side": func() (*plot.Plot, error) {
			return SideBySide(must(Gantt(changeTrace(2, 2, 2, 2), GanttOptions{Title: "SUM-MSO", ByTask: true})), must(Gantt(changeTrace(1, 1, 2, 2), GanttOptions{Title: "AUM-MSO", ByTask: true})))
		},
		"gantt-crowded":       func() (*plot.Plot, error) { return Gantt(crowdedTrace(24_000, 25, 8_100, 16_000), GanttOptions{}) },
		"gantt-crowded-tasks": func() (*plot.Plot, error) { return Gantt(crowdedTrace(20_000, 13, 8_100), GanttOptions{ByTask: true}) },
		"gantt-window": func() (*plot.Plot, error) {
			return Gantt(crowdedTrace(30_000, 10), GanttOptions{From: 23_900, To: 27_000})
		},
		"gantt-long": func() (*plot.Plot, error) { return Gantt(crowdedTrace(1e6, 9, 5e5, 500_001), GanttOptions{}) },
		"curves":     func() (*plot.Plot, error) { return Curves(acceptance(tests, 1), CurveOptions{}) },
		"curves-panels": func() (*plot.Plot, error) {
			return Curves(acceptance(tests, 0.3, 1.5, 3), CurveOptions{Title: "Which test wins?"})
		},
		"curves-many": func() (*plot.Plot, error) {
			return Curves(acceptance(slices.Concat(tests, awkwardNames), 1), CurveOptions{})
		},
		"curves-one-column": func() (*plot.Plot, error) {
			return Resize(must(Curves(acceptance(tests, 1), CurveOptions{})), 3.5*vg.Inch, 2.2*vg.Inch), nil
		},
		"curves-one-point": func() (*plot.Plot, error) { return Curves(acceptance(tests[:1], 1).Head(1), CurveOptions{}) },
		"heat-map":         func() (*plot.Plot, error) { return HeatMap(acceptance(tests[:1], 0.1, 0.5, 1, 2, 3), HeatMapOptions{}) },
		"heat-map-panels": func() (*plot.Plot, error) {
			return HeatMap(acceptance(tests, 0.1, 0.5, 1, 2, 3), HeatMapOptions{})
		},
		"heat-map-names": func() (*plot.Plot, error) {
			signed := acceptance(awkwardNames, 0.1, 1, 3).Filter(func(r frame.Row) bool { return r.Float("load") == 0.55 }).Head(20).
				Derive("gain", func(r frame.Row) float64 { return r.Float("ratio") - 0.4 })
			return HeatMap(signed, HeatMapOptions{X: "test", Y: "lambda", Value: "gain"})
		},
		"transitions":       func() (*plot.Plot, error) { return Transitions(flight()) },
		"transitions-two":   func() (*plot.Plot, error) { return Transitions(published()) },
		"transitions-many":  func() (*plot.Plot, error) { return Transitions(madeUpReport(14)) },
		"enablings":         func() (*plot.Plot, error) { return Enablings(published().Transitions[0]) },
		"enablings-crowded": func() (*plot.Plot, error) { return Enablings(flight().Transitions[0]) },
		"witness":           func() (*plot.Plot, error) { return Witness(published().Transitions[0].Witness, GanttOptions{}) },
		"bars-sweep": func() (*plot.Plot, error) {
			return Bars(acceptance(tests, 0.3, 3).Filter(func(r frame.Row) bool { return r.Float("load") == 0.55 }).Drop("load"), BarOptions{})
		},
		"bars": func() (*plot.Plot, error) { return Bars(chips, BarOptions{Threshold: 1}) },
		"bars-signed": func() (*plot.Plot, error) {
			return Bars(frame.New(frame.Strings("task", awkwardNames), frame.Floats("slack", []float64{-1200.5, 0, 3, 15000, math.Inf(1), 0.001, 800})), BarOptions{})
		},
	}
}

func TestGallery(t *testing.T) {
	for name, drawing := range gallery() {
		t.Run(name, func(t *testing.T) {
			p, err := drawing()
			if err != nil {
				t.Fatal(err)
			}
			record(p).checkLegible(t)
			if !bytes.Equal(must(figure.SVG(p)), must(figure.SVG(must(drawing())))) {
				t.Error("two drawings of the same data differ")
			}
			if *galleryFolder != "" {
				if err := atomicfile.Write(filepath.Join(*galleryFolder, name+".png"), must(figure.PNG(p, 192))); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkNotebookImage measures what show.Figure does with a finished chart.
func BenchmarkNotebookImage(b *testing.B) {
	for _, name := range []string{"staircase", "curves", "gantt", "gantt-crowded"} {
		b.Run(name, func(b *testing.B) {
			p := must(gallery()[name]())
			var image []byte
			for b.Loop() {
				image = must(figure.PNG(p, 192))
			}
			b.ReportMetric(float64(len(image))/1000, "kB")
		})
	}
}
