package show

import (
	"github.com/mmsched/toolkit/internal/pipe"
	"github.com/mmsched/toolkit/mmsched/chart"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/player"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// Player shows a simulation with a play button and a time slider: jobs move
// between processors and their work drains, above a Gantt chart with a cursor.
// It works in a trusted notebook and in an exported page; elsewhere the chart
// shows alone. In a terminal it saves a web page and prints its path.
//
// On the slider, the arrow keys move in time and the space bar plays or pauses.
// Page Down and Page Up go to the next and the previous event.
func Player(trace sim.Trace) {
	gantt := Must(chart.Gantt(trace, chart.GanttOptions{}))
	picture := pictureOf(gantt)
	under := player.Chart{PNG: picture.png, Width: picture.width, Description: "Schedule: " + trace.Summary()}
	under.Left, under.Bottom, under.Right, under.Top = figure.DataShare(gantt)
	markup := Must(player.HTML(trace, under))
	if pipe.Connected() {
		emit(output{text: under.Description, html: markup})
		return
	}
	const head = `<!DOCTYPE html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Schedule</title>`
	Text("Player saved as " + Must(keep("player", ".html", []byte(head+markup))))
}
