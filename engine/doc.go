// Package engine gives reactive expressions their meaning: values, derivatives, verdicts and conversions.
//
// Declare a [Theory], build terms with a [Builder], and ask a [Machine] or [Decide]. Arithmetic is exact,
// and work is bounded by a [Budget] of steps, so every answer is the same on every computer.
// The package knows nothing of source text; package check lowers a .rex file to it.
package engine
