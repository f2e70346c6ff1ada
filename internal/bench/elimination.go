package main

import (
	"math/big"
	"slices"
	"time"
)

// eliminate decides equality by the textbook method: Gaussian elimination, in big.Rat, on the vectors
// that words lead to. It gives unknown at the deadline.
func eliminate(left, right *weighted, deadline time.Time) string {
	n := len(left.final)
	addMultiple := func(sum []big.Rat, factor *big.Rat, row []int64) {
		for i, weight := range row {
			if weight != 0 && factor.Sign() != 0 {
				term := big.NewRat(weight, denominator)
				sum[i].Add(&sum[i], term.Mul(term, factor))
			}
		}
	}
	start := make([]big.Rat, 2*n)
	start[0].SetInt64(1)
	start[n].SetInt64(-1)
	var basis [][]big.Rat
	for queue := [][]big.Rat{start}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		if !reduce(v, basis, deadline) {
			return unknown
		}
		if pivot(v) < 0 {
			continue
		}
		basis = append(basis, v)
		value, next := make([]big.Rat, 1), [2][]big.Rat{make([]big.Rat, 2*n), make([]big.Rat, 2*n)}
		for i := range v {
			if time.Now().After(deadline) {
				return unknown
			}
			side := []*weighted{left, right}[i/n]
			addMultiple(value, &v[i], side.final[i%n:][:1])
			for letter, matrix := range side.matrices {
				addMultiple(next[letter][i/n*n:], &v[i], matrix[i%n])
			}
		}
		if value[0].Sign() != 0 {
			return fails
		}
		queue = append(queue, next[:]...)
	}
	return holds
}

func pivot(v []big.Rat) int {
	return slices.IndexFunc(v, func(x big.Rat) bool { return x.Sign() != 0 })
}

// reduce subtracts multiples of the basis from v, and reports whether it did so by the deadline.
func reduce(v []big.Rat, basis [][]big.Rat, deadline time.Time) bool {
	var factor, term big.Rat
	for _, b := range basis {
		p := pivot(b)
		if factor.Quo(&v[p], &b[p]); factor.Sign() == 0 {
			continue
		}
		for i := p; i < len(v); i++ {
			if b[i].Sign() != 0 {
				v[i].Sub(&v[i], term.Mul(&factor, &b[i]))
			}
		}
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}
