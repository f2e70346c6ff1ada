package naive

import (
	"fmt"
	"math/rand/v2"
)

// VisiblyPushdown makes two nearly equal programs in a Boolean theory of one stack of two symbols, which they use
// the other way round. In both, a always pushes, b always pops and c leaves the stack alone.
func VisiblyPushdown(r *rand.Rand, theory *Theory) (p, q *Program) {
	t := *theory
	t.Letters = []string{"a", "b", "c"}
	x, y := t.Stores[0].Symbols[0], t.Stores[0].Symbols[1]
	seeds := []uint64{r.Uint64(), r.Uint64(), r.Uint64()}
	p = visibly(&t, seeds, x, y)
	if r.IntN(4) > 0 {
		seeds[1+r.IntN(2)]++
	}
	return p, visibly(&t, seeds, y, x)
}

// visibly makes a state from each seed.
func visibly(t *Theory, seeds []uint64, x, y string) *Program {
	p := &Program{Theory: t}
	for i, seed := range seeds {
		r := rand.New(rand.NewPCG(seed, 0))
		target := func() *Expr {
			if r.IntN(4) == 0 {
				return node(Zero)
			}
			return &Expr{Kind: Use, Name: fmt.Sprint("d", r.IntN(len(seeds)))}
		}
		push := func() *Expr {
			return &Expr{Kind: Apply, Name: "push", Index: pick(r, []string{x, y}), Args: []*Expr{target()}}
		}
		pop := func() *Expr {
			onX, onY := target(), target()
			if x != t.Stores[0].Symbols[0] {
				onX, onY = onY, onX
			}
			return &Expr{Kind: Apply, Name: "pop", Args: []*Expr{onX, onY, target()}}
		}
		state := &Expr{Kind: State, Heads: t.Letters}
		for _, branch := range []func() *Expr{push, pop, target} {
			next := branch()
			if t.Additive() && r.IntN(3) == 0 {
				next = node(Sum, next, branch())
			}
			state.Args = append(state.Args, next)
		}
		state.Args = append(state.Args, pick(r, []*Expr{node(Zero), node(One), {Kind: Apply, Name: "empty"}}))
		p.Definitions = append(p.Definitions, Definition{fmt.Sprint("d", i), state})
	}
	return p
}
