package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// numberList is a flag of numbers and ranges FIRST:LAST:STEP, with commas between.
type numberList struct {
	text   string
	values []float64
}

func (l *numberList) String() string { return l.text }
func (l *numberList) Type() string   { return "numbers" }

func (l *numberList) Set(text string) error {
	l.text, l.values = text, nil
	for item := range strings.SplitSeq(text, ",") {
		numbers, err := splitNumbers(item)
		switch {
		case err != nil:
			return err
		case len(numbers) == 1:
			l.values = append(l.values, numbers[0])
		case len(numbers) != 3 || numbers[0] > numbers[1] || numbers[2] <= 0:
			return fmt.Errorf("%q is no range; write FIRST:LAST:STEP, with the smaller first and a step above 0", item)
		default:
			if err := l.addRange(numbers[0], numbers[1], numbers[2]); err != nil {
				return err
			}
		}
	}
	return nil
}

// addRange counts in decimals, so that the third step of 0.1 is 0.3.
func (l *numberList) addRange(first, last, step float64) error {
	const most = 100_000
	decimal := func(x float64) *big.Rat {
		r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
		return r
	}
	for x, end, stride := decimal(first), decimal(last), decimal(step); x.Cmp(end) <= 0; x.Add(x, stride) {
		if len(l.values) >= most {
			return fmt.Errorf("that is over %d numbers; take a longer step", most)
		}
		value, _ := x.Float64()
		l.values = append(l.values, value)
	}
	return nil
}

// splitNumbers reads finite numbers with colons between.
func splitNumbers(text string) ([]float64, error) {
	var numbers []float64
	for field := range strings.SplitSeq(text, ":") {
		x, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, fmt.Errorf("%q is not a finite number", field)
		}
		numbers = append(numbers, x)
	}
	return numbers, nil
}

// countFlag is a flag for a whole number above 0, where the library would take 0 for
// its default.
type countFlag int

func (c *countFlag) String() string { return strconv.Itoa(int(*c)) }
func (c *countFlag) Type() string   { return "number" }

func (c *countFlag) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("give a whole number above 0")
	}
	*c = countFlag(n)
	return nil
}
