// Package tune answers design questions: how soon can tasks be promised to
// start, how far may they grow, how slow may the processors be, and which chip
// is enough?
//
// Every answer is a changed system that [protocol.Check] has proven valid, and
// comes with that system and its report. The tests behind Check are sufficient
// only, and need not be monotone, so nothing is claimed for values that were not
// checked: a factor between 1 and the answer is almost always proven too, but
// check it before you rely on it.
package tune
