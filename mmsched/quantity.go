package mmsched

import (
	"fmt"
	"math"
)

// Inputs stay in this range so that their products and quotients neither
// overflow nor lose precision to underflow.
const (
	smallestQuantity = 1e-30
	largestQuantity  = 1e30
)

func checkPositive(what string, value float64) error {
	switch {
	case smallestQuantity <= value && value <= largestQuantity:
		return nil
	case !(value > 0) || math.IsInf(value, 0):
		return fmt.Errorf("%s is %v; give a finite number above 0", what, value)
	}
	return fmt.Errorf("%s is %v; choose a unit that puts it between %v and %v", what, value, smallestQuantity, largestQuantity)
}

func checkNonNegative(what string, value float64) error {
	switch {
	case value == 0:
		return nil
	case !(value > 0) || math.IsInf(value, 0):
		return fmt.Errorf("%s is %v; give 0 or a finite number above it", what, value)
	}
	return checkPositive(what, value)
}

// within says where each of errs arose.
func within(place string, errs []error) []error {
	var placed []error
	for _, err := range errs {
		placed = append(placed, fmt.Errorf("%s: %w", place, err))
	}
	return placed
}

// failed keeps the errors that are not nil.
func failed(errs ...error) []error {
	var kept []error
	for _, err := range errs {
		if err != nil {
			kept = append(kept, err)
		}
	}
	return kept
}
