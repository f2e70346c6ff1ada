package nfa

import (
	"math"

	"github.com/rexls/rexls/engine/internal/budget"
)

// A bill collects the costs of a turn, which keeps the meter out of the inner loops.
type bill struct{ steps, bytes int }

func (b *bill) add(steps, bytes int) {
	b.steps += steps
	b.bytes += bytes
}

// A race gives searches turns, and pools what they find.
type race struct {
	meter  *budget.Meter
	bill   bill
	upTo   int
	result Result
}

func decide(m *budget.Meter, c comparison, upTo int) Result {
	r := &race{meter: m, upTo: upTo, result: Result{CheckedUpTo: -1}}
	if upTo < 0 {
		r.upTo = math.MaxInt
	}
	f := c.forwardProblem()
	b := c.backwardProblem(f)
	if f, b = f.merged(m), b.merged(m); f == nil || b == nil {
		return r.result
	}
	fs, bs := newPowerset(f, nil, &r.bill), newPowerset(b, nil, &r.bill)
	r.run(math.MaxInt, newSubsetSearch(fs), newAntichainSearch(fs), newSubsetSearch(bs), newAntichainSearch(bs))
	return r.result
}

func (r *race) run(steps int, searches ...search) bool {
	for steps > 0 {
		for _, s := range searches {
			t := s.progress()
			for t.state == running && r.bill.steps < 2000 && t.checked < r.upTo {
				s.advance()
				r.bill.steps++
			}
			r.result.CheckedUpTo = max(r.result.CheckedUpTo, t.checked)
			switch {
			case t.state == exhausted || t.checked >= r.upTo:
				r.result.Decided, r.result.Holds, r.result.Method = true, true, t.method
				return true
			case t.state == refuted:
				r.result.Decided, r.result.Word, r.result.Shortest, r.result.Method = true, t.word(), true, t.method
				return true
			}
			steps -= r.bill.steps
			if !r.meter.Spend(r.bill.steps) || !r.meter.Keep(r.bill.bytes) {
				return true
			}
			r.bill = bill{}
		}
	}
	return false
}
