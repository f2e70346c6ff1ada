package linear

import (
	"math/big"
	"slices"

	"github.com/rexls/rexls/engine/internal/budget"
)

const method = "linear algebra"

// Equal decides whether left and right give every word the same weight.
// Unless upTo is negative, only words of at most that length count.
func Equal(m *budget.Meter, left, right *Automaton, upTo int) Result {
	c := newComparison(m, difference(left, right), upTo)
	c.exact.whileCheap(c.upTo)
	c.consultExact()
	if !c.settled() {
		c.tryPrimes()
	}
	return c.result()
}

// A comparison asks whether an automaton gives every word the weight zero.
type comparison struct {
	meter     *budget.Meter
	automaton *Automaton
	exact     *walk[*big.Rat]
	// upTo is the length up to which words have yet to be proved to have weight zero.
	upTo    int
	checked int
	word    []int32 // the shortest known whose weight is not zero, or nil
}

func newComparison(m *budget.Meter, a *Automaton, upTo int) *comparison {
	// The space grows with each length until it is closed, so longer words show nothing new.
	if upTo < 0 || upTo > a.States {
		upTo = a.States
	}
	s := newSystem(a)
	m.Spend(4 * s.size())
	return &comparison{meter: m, automaton: a, exact: newWalk(m, newRationals(m, a.States), s), upTo: upTo, checked: -1}
}

func (c *comparison) settled() bool { return c.checked >= c.upTo || c.meter.Err() != nil }

func (c *comparison) result() Result {
	r := Result{CheckedUpTo: c.checked, Word: c.word}
	if proved := c.checked >= c.upTo; proved || c.word != nil {
		r.Decided, r.Method = true, method
		r.Holds, r.Shortest = c.word == nil, c.word != nil && proved
	}
	return r
}

// refute leaves only the words shorter than this one to be checked.
func (c *comparison) refute(word []int32) {
	if len(word) <= c.upTo {
		c.word, c.upTo = word, len(word)-1
	}
}

func (c *comparison) consultExact() {
	c.checked = max(c.checked, c.exact.checked)
	if c.exact.found {
		c.refute(c.exact.witness())
	} else if c.exact.closed() {
		c.checked = c.upTo
	}
}

// tryPrimes walks modulo one prime after another, forwards and backwards in turn. A weight that is not
// zero modulo a prime is not zero. That weights are zero is proved by whichever comes first: a lift of
// the space; a product of primes that exceeds any weight they could hide; or the exact walk, which
// goes on at a slower pace.
func (c *comparison) tryPrimes() {
	reverse := newSystem(c.automaton.reversed())
	c.meter.Spend(4 * reverse.size())
	forwards, backwards := newLift(c.meter, c.exact.system), newLift(c.meter, reverse)
	prime, modulusBits := uint64(primeCeiling), 0
	var credit int64 // the steps that the exact walk may take
	for turn := 0; !c.settled(); turn++ {
		l, start := forwards, c.meter.Used()
		if turn%2 == 1 {
			l = backwards
		}
		prime = primeBefore(prime)
		w := l.walk(prime, c.upTo)
		switch {
		case w == nil:
			continue
		case w.found:
			word := w.witness()
			if l == backwards {
				slices.Reverse(word)
			}
			c.refute(word)
		case w.closed() && c.word == nil:
			if _, proved := l.extend(w); proved {
				c.checked = c.upTo
			}
		}
		// Every prime so far has shown all words up to c.upTo to have weight zero modulo itself.
		modulusBits += primeBits
		c.checked = max(c.checked, min(c.upTo, modulusBits/min(forwards.growth, backwards.growth)-2))

		credit = c.continueExact(credit + (c.meter.Used()-start)/exactPace)
	}
}

// continueExact spends about the given steps on the exact walk, and returns what is left or owed.
func (c *comparison) continueExact(steps int64) int64 {
	end := c.meter.Used() + steps
	for c.meter.Used() < end && !c.settled() && c.exact.running(c.upTo) {
		c.exact.advance()
	}
	c.consultExact()
	return end - c.meter.Used()
}
