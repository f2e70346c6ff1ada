package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"time"
)

const (
	weightedStates = 300
	// Every weight is a whole number over denominator.
	denominator    = 12
	weightedTarget = 10
	// Elimination would take hours, so it is stopped at patience times the time of rexls, but not before leastPatience.
	patience      = 15
	leastPatience = 3 * time.Second
)

// A weighted automaton starts in state 0, and reads the letters a and b.
type weighted struct {
	final    []int64
	matrices [2][][]int64
}

// randomWeighted has about degree transitions for each state and letter.
func randomWeighted(random *rand.Rand, states, degree int) *weighted {
	w := &weighted{}
	for from := range states {
		w.final = append(w.final, random.Int64N(19)-9)
		for letter := range w.matrices {
			row := make([]int64, states)
			for to := range row {
				if random.IntN(states) < degree || to == (from+1)%states {
					row[to] = 1 + random.Int64N(9)
				}
			}
			w.matrices[letter] = append(w.matrices[letter], row)
		}
	}
	return w
}

// permuted renames all states but the first.
func (w *weighted) permuted(random *rand.Rand) *weighted {
	old := []int{0}
	for _, s := range random.Perm(len(w.final) - 1) {
		old = append(old, s+1)
	}
	pick := func(row []int64) (picked []int64) {
		for _, s := range old {
			picked = append(picked, row[s])
		}
		return picked
	}
	p := &weighted{final: pick(w.final)}
	for letter, matrix := range w.matrices {
		for _, s := range old {
			p.matrices[letter] = append(p.matrices[letter], pick(matrix[s]))
		}
	}
	return p
}

// shear changes the basis, by adding one state to another three times for each state.
func (w *weighted) shear(random *rand.Rand) *weighted {
	states := len(w.final)
	for range 3 * states {
		i := 1 + random.IntN(states-1)
		j := (i + 1 + random.IntN(states-1)) % states
		w.final[i] -= w.final[j]
		for _, matrix := range w.matrices {
			for _, row := range matrix {
				row[j] += row[i]
			}
			for k := range states {
				matrix[i][k] -= matrix[j][k]
			}
		}
	}
	return w
}

func (w *weighted) att() string {
	var text strings.Builder
	for from, final := range w.final {
		for letter, matrix := range w.matrices {
			for to, weight := range matrix[from] {
				if weight != 0 {
					fmt.Fprintf(&text, "%d\t%d\t%c\t%d/%d\n", from, to, 'a'+letter, weight, denominator)
				}
			}
		}
		fmt.Fprintf(&text, "%d\t%d/%d\n", from, final, denominator)
	}
	return text.String()
}

func measureWeighted(b *bench, r *report) error {
	random := rand.New(rand.NewPCG(2, 2))
	rows := [][]string{{"automata", "`rexls compare`", "elimination", "times faster"}}
	for _, kind := range []struct {
		name   string
		degree int
	}{{"sparse", 2}, {"dense", weightedStates}} {
		left := randomWeighted(random, weightedStates, kind.degree)
		for _, right := range []struct {
			name string
			*weighted
		}{{"states renamed", left.permuted(random)}, {"another basis", left.permuted(random).shear(random)}} {
			row, err := b.raceElimination(left, right.weighted)
			if err != nil {
				return err
			}
			rows = append(rows, append([]string{kind.name + ", " + right.name}, row...))
		}
	}
	r.table(rows)
	return nil
}

func (b *bench) raceElimination(left, right *weighted) ([]string, error) {
	compare := b.command("compare", "--semiring", "rat")
	for i, side := range []*weighted{left, right} {
		path, err := b.write(fmt.Sprint(i, ".att"), side.att())
		if err != nil {
			return nil, err
		}
		compare.args = append(compare.args, path)
	}
	t, err := medians(compare.expecting(holds))
	if err != nil {
		return nil, err
	}
	start, over := time.Now(), ""
	switch eliminate(left, right, start.Add(max(patience*t[0].time, leastPatience))) {
	case fails:
		return nil, errors.New("elimination finds a difference between automata that are equal")
	case unknown:
		over = "over "
	}
	took := time.Since(start)
	speedup := ratio(took, t[0].time)
	return []string{showTime(t[0].time), over + showTime(took),
		fmt.Sprintf("%s%.0f (at least %d: %s)", over, math.Floor(speedup), weightedTarget, outcome(speedup >= weightedTarget))}, nil
}
