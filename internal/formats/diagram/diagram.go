package diagram

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rexls/rexls/engine"
)

// A Diagram's texts hold only printable characters, but are not escaped for any format. Node 0 is the start.
type Diagram struct {
	Nodes  []Node
	Arrows []Arrow
}

// A Node shows its name, and below it an output that is more than yes or no.
type Node struct {
	Lines     []string
	Accepting bool
}

// An Arrow is all the edges between two states, with a line for each effect: "a, b / push[A]".
type Arrow struct {
	From, To int
	Lines    []string
}

// minRange is how many consecutive characters are shown as a range.
const minRange = 5

// New merges the parallel edges of a graph.
func New(graph *engine.Graph) *Diagram {
	d := &Diagram{}
	for from, edges := range Outgoing(graph) {
		state := graph.States[from]
		node := Node{[]string{printable(state.Name)}, state.Accepting}
		if !isYesOrNo(state.Output) {
			node.Lines = append(node.Lines, printable(state.Output))
		}
		d.Nodes = append(d.Nodes, node)
		for _, parallel := range groupBy(edges, func(e engine.Edge) int { return e.To }) {
			arrow := Arrow{From: from, To: parallel[0].To}
			for _, alike := range groupBy(parallel, func(e engine.Edge) string { return e.Label }) {
				arrow.Lines = append(arrow.Lines, printable(line(alike)))
			}
			d.Arrows = append(d.Arrows, arrow)
		}
	}
	return d
}

// Successors lists the targets of each node's arrows.
func (d *Diagram) Successors() [][]int {
	successors := make([][]int, len(d.Nodes))
	for _, arrow := range d.Arrows {
		successors[arrow.From] = append(successors[arrow.From], arrow.To)
	}
	return successors
}

func isYesOrNo(output string) bool {
	return output == "ε" || output == "∅" || output == "⊤" || output == "⊥"
}

func groupBy[K comparable](edges []engine.Edge, key func(engine.Edge) K) [][]engine.Edge {
	var groups [][]engine.Edge
	index := map[K]int{}
	for _, edge := range edges {
		at, ok := index[key(edge)]
		if !ok {
			at, index[key(edge)], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], edge)
	}
	return groups
}

func line(edges []engine.Edge) string {
	var letters []string
	silent := false
	for _, edge := range edges {
		letters, silent = append(letters, edge.Letters...), silent || edge.Silent
	}
	var parts []string
	for len(letters) > 0 {
		run := 1
		for run < len(letters) && follows(letters[run-1], letters[run]) {
			run++
		}
		part := engine.QuoteSymbol(letters[0])
		if run >= minRange {
			part += ".." + engine.QuoteSymbol(letters[run-1])
		} else {
			run = 1
		}
		parts, letters = append(parts, part), letters[run:]
	}
	if silent {
		parts = append(parts, "τ")
	}
	if edges[0].Label == "" {
		return strings.Join(parts, ", ")
	}
	return strings.Join(parts, ", ") + " / " + edges[0].Label
}

func follows(letter, next string) bool {
	c, size := utf8.DecodeRuneInString(letter)
	return size == len(letter) && next == string(c+1)
}

func printable(text string) string {
	var out strings.Builder
	for _, c := range text {
		if unicode.IsPrint(c) {
			out.WriteRune(c)
		} else {
			fmt.Fprintf(&out, `\u{%X}`, c)
		}
	}
	return out.String()
}
