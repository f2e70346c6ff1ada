package run

import (
	"github.com/rexls/rexls/engine/internal/automaton"
	"github.com/rexls/rexls/engine/internal/intern"
	"github.com/rexls/rexls/engine/internal/semiring"
	"github.com/rexls/rexls/engine/internal/store"
)

// Close settles a vector and then sums over every way to go on in silence.
// If the silent configurations never run out, the meter does.
func (r *Runner) Close(v Vector) (Vector, bool) {
	settled, ok := r.Settle(v)
	if !ok || !r.HasSilent {
		return settled, ok
	}
	resting, silent := r.partition(settled)
	if len(silent) == 0 {
		return resting, true
	}
	c := &closure{Runner: r}
	var more []Entry
	if r.Semiring.About().Selective {
		more, ok = c.relax(silent)
	} else {
		more, ok = c.solve(silent)
	}
	if !ok {
		return nil, false
	}
	r.Meter.Keep(-c.kept)
	return r.Collect(append(resting, more...)), r.charge(0)
}

// partition sets apart the entries that wait at a τ.
func (r *Runner) partition(v Vector) (resting, silent Vector) {
	resting = v[:0]
	for _, e := range v {
		if r.Nodes[e.Node].Kind == automaton.Silent {
			silent = append(silent, e)
		} else {
			resting = append(resting, e)
		}
	}
	return resting, silent
}

// A closure numbers the configurations that wait at a τ.
type closure struct {
	*Runner
	places intern.Pairs
	kept   int
}

func (c *closure) keep(bytes int) bool {
	c.kept += bytes
	return c.Meter.Keep(bytes)
}

// relax goes on from each configuration whenever a better run reaches it.
// That ends because going round a loop never gains in a selective semiring with τ.
func (c *closure) relax(frontier Vector) ([]Entry, bool) {
	var best []semiring.Weight
	var found []Entry
	for len(frontier) > 0 {
		var improved Vector
		for _, e := range frontier {
			id, isNew := c.places.ID(e.Node, int32(e.Stores))
			if isNew {
				best = append(best, c.zero)
			}
			if !semiring.Absorbs(c.Semiring, best[id], e.Weight) {
				best[id], improved = e.Weight, append(improved, c.Beyond(e))
			}
		}
		settled, ok := c.Settle(improved)
		if !ok || !c.Meter.Spend(10*len(frontier)) || !c.keep(2*(improved.Bytes()+settled.Bytes())) {
			return nil, false
		}
		settled, frontier = c.partition(settled)
		found = append(found, settled...)
	}
	return found, true
}

// solve lays out the graph of silent configurations, and sums the runs through it exactly.
func (c *closure) solve(seeds Vector) ([]Entry, bool) {
	var graph [][]edge
	var exits []Vector
	number := func(v Vector) []edge {
		edges := make([]edge, len(v))
		for i, e := range v {
			id, _ := c.places.ID(e.Node, int32(e.Stores))
			edges[i] = edge{id, e.Weight}
		}
		return edges
	}
	inflow := number(seeds)
	for id := int32(0); int(id) < c.places.Len(); id++ {
		node, stores := c.places.Pair(id)
		settled, ok := c.Settle(c.Unit(c.Only(node), store.Tuple(stores)))
		if !ok || !c.keep(160+2*settled.Bytes()) {
			return nil, false
		}
		resting, silent := c.partition(settled)
		graph, exits = append(graph, number(silent)), append(exits, resting)
	}
	visits, ok := c.sumPaths(graph, inflow)
	if !ok {
		return nil, false
	}
	var found []Entry
	for id, exit := range exits {
		found = append(found, c.Scale(exit, visits[id])...)
	}
	return found, true
}
