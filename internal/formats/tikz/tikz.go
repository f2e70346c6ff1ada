// Package tikz writes state diagrams for LaTeX, with TikZ's automata library.
package tikz

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rexls/rexls/internal/formats/diagram"
)

// Lengths in centimetres.
const (
	stateRoom     = 2.0
	characterRoom = 0.16
	lineRoom      = 0.4
	maxSpacing    = 8.0
)

// Write writes a tikzpicture, to be included in a document.
func Write(d *diagram.Diagram) []byte {
	var out bytes.Buffer
	width, height := spacing(d)
	fmt.Fprintf(&out, `%% Needs \usepackage{tikz} and \usetikzlibrary{automata}.
\begin{tikzpicture}[x=%.1fcm, y=-%.1fcm, ->, >=stealth, shorten >=1pt, auto, initial text=,
    every state/.style={align=center}, every edge/.append style={align=center, font=\small}]
`, width, height)
	successors := d.Successors()
	points := diagram.Layout(successors)
	for i, node := range d.Nodes {
		style := "state"
		if i == 0 {
			style += ", initial"
		}
		if node.Accepting {
			style += ", accepting"
		}
		fmt.Fprintf(&out, "  \\node[%s] (s%d) at (%g, %g) {%s};\n", style, i, points[i].X, points[i].Y, label(node.Lines))
	}
	for _, arrow := range d.Arrows {
		from, to, style := points[arrow.From], points[arrow.To], ""
		switch {
		case arrow.From == arrow.To:
			style = "[loop above]"
		case to.X-from.X > 1:
			style = "[bend right=35, swap]" // below the states between, whose loops are above
		case from.X-to.X > 1 || from.X == to.X && math.Abs(from.Y-to.Y) > 1:
			style = "[bend left=50]"
		case slices.Contains(successors[arrow.To], arrow.From):
			style = "[bend left=15]"
		}
		fmt.Fprintf(&out, "  \\path (s%d) edge%s node {%s} (s%d);\n", arrow.From, style, label(arrow.Lines), arrow.To)
	}
	out.WriteString("\\end{tikzpicture}\n")
	return out.Bytes()
}

// spacing leaves room for the largest label.
func spacing(d *diagram.Diagram) (width, height float64) {
	characters, lines := 0, 0
	for _, arrow := range d.Arrows {
		lines = max(lines, len(arrow.Lines))
		for _, line := range arrow.Lines {
			characters = max(characters, utf8.RuneCountInString(line))
		}
	}
	return min(stateRoom+characterRoom*float64(characters), maxSpacing), min(stateRoom+lineRoom*float64(lines), maxSpacing)
}

// label puts each line in braces, or a "[" after the line break would be read as a length.
func label(lines []string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		if escaped[i] = escape(line); i > 0 {
			escaped[i] = "{" + escaped[i] + "}"
		}
	}
	return strings.Join(escaped, ` \\ `)
}
