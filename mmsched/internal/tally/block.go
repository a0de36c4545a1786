package tally

import (
	"encoding/binary"
	"encoding/hex"
	"hash/fnv"
	"math"
	"slices"
	"strconv"
)

const (
	// maxBlocks bounds memory, and makes a block a small share of the work.
	maxBlocks = 2048
	// maxFailures is how many failures a block describes. It counts them all.
	maxFailures = 8
)

// Layout cuts the samples, numbered point by point, into blocks.
type Layout struct{ Points, Samples int }

// Total returns the number of samples at all points together.
func (l Layout) Total() int { return l.Points * l.Samples }

func (l Layout) blockSize() int { return (l.Total() + maxBlocks - 1) / maxBlocks }

// Blocks returns the number of blocks.
func (l Layout) Blocks() int { return (l.Total() + l.blockSize() - 1) / l.blockSize() }

// Span returns the number of a block's first sample, and of the one after its last.
func (l Layout) Span(block int) (first, end int) {
	return block * l.blockSize(), min((block+1)*l.blockSize(), l.Total())
}

// Place returns where the sample of that number is.
func (l Layout) Place(number int) Place {
	return Place{Point: number / l.Samples, Sample: number % l.Samples}
}

// Place is a point of the grid and one of its samples.
type Place struct {
	Point  int `json:"point"`
	Sample int `json:"sample"`
}

// Value is one thing that a sample measured. NaN is a missing value.
type Value struct {
	Series string  `json:"series"`
	Ratio  bool    `json:"ratio,omitzero"`
	Number float64 `json:"number"`
}

// Outcome is what became of one sample: values, or a failure.
type Outcome struct {
	Place
	Values  []Value `json:"values,omitempty"`
	Failure string  `json:"failure,omitzero"`
}

// Digest tells outcomes at one place apart. It leaves out the wording of a
// failure, which may name a line that has moved.
func (o Outcome) Digest() string {
	hash := fnv.New64a()
	text := strconv.AppendBool(nil, o.Failure == "")
	for _, value := range o.Values {
		text = strconv.AppendBool(strconv.AppendQuote(text, value.Series), value.Ratio)
		text = binary.LittleEndian.AppendUint64(text, math.Float64bits(value.Number))
	}
	_, _ = hash.Write(text)
	return hex.EncodeToString(hash.Sum(nil))
}

// Block is the result of consecutive samples.
type Block struct {
	Index int `json:"index"`
	// First is the digest of the first sample, to check a stored block against.
	First   string  `json:"first"`
	Tallies []Tally `json:"tallies,omitempty"`
	// Kept has the samples themselves, where the experiment asks for them.
	Kept     []Outcome `json:"kept,omitempty"`
	Failed   int       `json:"failed,omitzero"`
	Failures []Outcome `json:"failures,omitempty"`
}

// Add counts the next sample. It does not hold on to outcome.Values.
func (b *Block) Add(outcome Outcome, keep bool) {
	if b.First == "" {
		b.First = outcome.Digest()
	}
	if outcome.Failure != "" {
		if b.Failed++; b.Failed <= maxFailures {
			b.Failures = append(b.Failures, outcome)
		}
		return
	}
	for _, value := range outcome.Values {
		if tally := b.tally(outcome.Point, value); !isMissing(value) {
			tally.Add(value.Number)
		}
	}
	if keep {
		outcome.Values = slices.DeleteFunc(slices.Clone(outcome.Values), isMissing)
		b.Kept = append(b.Kept, outcome)
	}
}

func isMissing(value Value) bool { return math.IsNaN(value.Number) }

func (b *Block) tally(point int, value Value) *Tally {
	for i := len(b.Tallies) - 1; i >= 0 && b.Tallies[i].Point == point; i-- {
		if tally := &b.Tallies[i]; tally.Series == value.Series && tally.Ratio == value.Ratio {
			return tally
		}
	}
	b.Tallies = append(b.Tallies, Tally{Point: point, Series: value.Series, Ratio: value.Ratio})
	return &b.Tallies[len(b.Tallies)-1]
}
