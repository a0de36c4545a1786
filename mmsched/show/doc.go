// Package show puts results in front of the reader: inline in a notebook, under
// GoNB or the built-in kernel, and as plain text in a terminal.
//
// [Result] shows anything, and takes a call's value and error as they come:
//
//	system := show.Must(taskio.Read("tasks.csv"))
//	show.Result(protocol.Check(ctx, system, protocol.Options{}))
//
// These functions return no errors. They are meant for cells and scripts, where
// an error should end the run: in a notebook they panic with it, so that the
// kernel points at the line, and in a terminal they print it and exit with
// status 1. Programs that must carry on use chart.Save and the methods of
// frame.Frame instead.
//
// Each call returns once the kernel has its output, so nothing is lost when the
// cell ends. All are safe for concurrent use.
package show
