package decide

import (
	"slices"

	"github.com/rexls/rexls/engine/internal/intern"
	"github.com/rexls/rexls/engine/internal/run"
	"github.com/rexls/rexls/engine/internal/semiring"
)

// A dominance holds pairs of numbers that are assumed to be `<=`.
type dominance struct {
	*run.Runner
	subtracts bool
	seen      intern.Keys
	// margins lists right minus left, for the first pairs.
	margins []run.Vector
}

func newDominance(r *run.Runner, subtracts bool) *dominance {
	return &dominance{Runner: r, subtracts: subtracts}
}

func (d *dominance) add(pair run.Pair) bool {
	const mostMargins = 64
	if !d.HasNegative && pointwise(pair[0], pair[1]) {
		return false
	}
	if d.subtracts {
		margin := difference(d.Runner, pair[1], pair[0], semiring.Int(1))
		if slices.ContainsFunc(d.margins, func(earlier run.Vector) bool { return d.exceeds(margin, earlier) }) {
			return false
		}
		if len(d.margins) < mostMargins {
			d.margins = append(d.margins, margin)
		}
		pair = run.Pair{nil, margin}
	}
	pair = cancel(d.Runner, pair)
	key := pair[1].AppendKey(pair[0].AppendKey(nil))
	_, isNew := d.seen.ID(key)
	d.Meter.Spend(25 + pair[0].Cost() + pair[1].Cost())
	d.Meter.Keep(96 + len(key))
	return isNew
}

// exceeds reports whether a margin is a positive multiple of an earlier one, plus what cannot be negative.
func (d *dominance) exceeds(margin, earlier run.Vector) bool {
	if d.HasNegative {
		return false
	}
	var times semiring.Weight
	for _, e := range margin {
		if d.Meter.Spend(4); e.Weight.Sign() > 0 {
			continue
		}
		old := weightAt(earlier, e.Place)
		if old.Sign() >= 0 {
			return false
		}
		times = semiring.Max(times, e.Weight.Times(old.Inverse()))
	}
	return !slices.ContainsFunc(difference(d.Runner, margin, earlier, times), func(e run.Entry) bool { return e.Weight.Sign() < 0 })
}

func pointwise(left, right run.Vector) bool {
	return !slices.ContainsFunc(left, func(e run.Entry) bool { return e.Weight.Cmp(weightAt(right, e.Place)) > 0 })
}

func weightAt(v run.Vector, p run.Place) semiring.Weight {
	if i, ok := v.Find(p); ok {
		return v[i].Weight
	}
	return semiring.Weight{}
}
