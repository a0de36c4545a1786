// Package frame is a small table of named, typed columns. Task sets load as
// frames, and every result converts to one.
//
// A frame never changes: each operation returns a new one, so operations chain.
// The first failure, such as a misspelt column, travels down the chain and comes
// out of [Frame.Err] or of whatever reads the result.
//
//	load := system.Frame().
//		GroupBy("mode").
//		Aggregate(frame.Count(), frame.Sum("utilization")).
//		SortDescending("sum_utilization")
//
// Any cell may be missing. In a column of floats, NaN is the missing value.
//
// There are no joins, pivots or dates. For those, hand the frame to Gota with
// [ToGota]; whatever takes a [Source] takes a Gota DataFrame back as it is.
// Package taskio reads and writes files.
package frame
