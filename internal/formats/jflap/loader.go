package jflap

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/diagram"
)

// withoutLoader undoes loadInput. If the graph copies its input to the first
// tape, rewinds, and from then on reads no letter, it returns the part that
// follows, with its first state as state 0. Otherwise it returns nil.
func withoutLoader(graph *engine.Graph, spec engine.Spec) *engine.Graph {
	// JFLAP takes any symbol on the tape as input, so each must be a letter, and keep its name.
	symbols := spec.Stores[0].Symbols
	if !slices.Equal(slices.Sorted(slices.Values(symbols[1:])), slices.Sorted(slices.Values(spec.Alphabet))) ||
		!slices.Equal(symbols[1:], asCharacters(symbols[1:], blank, unchanged, "!", "}")) {
		return nil
	}
	for _, store := range spec.Stores {
		if !slices.Equal(store.Symbols, symbols) {
			return nil
		}
	}
	edges := diagram.Outgoing(graph)
	rewind := exit(edges, 0, "/ 0:mv[-1]", symbols[1:], func(i int) string { return fmt.Sprintf("%s/ 0:wr[%d] 0:mv[1]", symbols[i], i) })
	if rewind <= 0 || graph.States[0].Accepting || graph.States[rewind].Accepting {
		return nil
	}
	first := exit(edges, rewind, "/ 0:rd[0] 0:mv[1]", symbols[1:], func(i int) string { return fmt.Sprintf("/ 0:rd[%d] 0:mv[-1]", i) })
	if first < 0 {
		return nil
	}
	rest := &engine.Graph{}
	numbers, order := map[int]int{first: 0}, []int{first}
	for i := 0; i < len(order); i++ {
		rest.States = append(rest.States, graph.States[order[i]])
		for _, edge := range edges[order[i]] {
			if len(edge.Letters) > 0 {
				return nil
			}
			if _, ok := numbers[edge.To]; !ok {
				numbers[edge.To], order = len(order), append(order, edge.To)
			}
			edge.From, edge.To = i, numbers[edge.To]
			rest.Edges = append(rest.Edges, edge)
		}
	}
	return rest
}

// exit returns where a state's one way out leads, if that is spelled way and its
// other edges are exactly one loop for each letter. Otherwise it returns -1.
func exit(edges [][]engine.Edge, state int, way string, letters []string, loop func(symbol int) string) int {
	targets := map[string]int{way: -1}
	for i := range letters {
		targets[loop(i+1)] = state
	}
	to := -1
	for _, edge := range edges[state] {
		for _, read := range reads(edge) {
			var spelling strings.Builder
			spelling.WriteString(read + "/")
			for _, step := range edge.Steps {
				fmt.Fprintf(&spelling, " %d:%s[%d]", step.StoreIndex, step.Operation.Name, step.Index)
			}
			target, ok := targets[spelling.String()]
			if !ok || target >= 0 && edge.To != target {
				return -1
			} else if target < 0 {
				to = edge.To
			}
			delete(targets, spelling.String())
		}
	}
	if len(targets) > 0 {
		return -1
	}
	return to
}
