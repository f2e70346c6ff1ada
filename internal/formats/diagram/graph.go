// Package diagram prepares the engine's state graph for the writers: edges by
// state, labels as plain text, and a layout.
package diagram

import "github.com/rexls/rexls/engine"

// IsBoolean reports whether a theory's branching has true and false as values.
func IsBoolean(theory *engine.Theory) bool {
	spec := theory.Spec()
	return spec.Semiring == "" && spec.Branching != "convex" && len(spec.Outputs) == 0
}

// Outgoing lists the edges from each state.
func Outgoing(graph *engine.Graph) [][]engine.Edge {
	edges := make([][]engine.Edge, len(graph.States))
	for _, edge := range graph.Edges {
		edges[edge.From] = append(edges[edge.From], edge)
	}
	return edges
}
