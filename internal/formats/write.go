package formats

import (
	"context"
	"fmt"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/att"
	"github.com/rexls/rexls/internal/formats/diagram"
	"github.com/rexls/rexls/internal/formats/dot"
	"github.com/rexls/rexls/internal/formats/jflap"
	"github.com/rexls/rexls/internal/formats/mata"
	"github.com/rexls/rexls/internal/formats/mermaid"
	"github.com/rexls/rexls/internal/formats/tikz"
)

// Formats lists the formats that Write takes.
func Formats() []string {
	return []string{"dot", "svg", "mermaid", "tikz", "regex", "jff", "mata", "att"}
}

// Write returns a machine as a whole file. Where the format cannot hold the machine, the error says why.
func Write(ctx context.Context, format string, m *engine.Machine, budget engine.Budget) ([]byte, error) {
	if format == "regex" {
		pattern, err := m.Regexp(ctx, budget)
		if err != nil {
			return nil, err
		}
		return []byte(pattern + "\n"), nil
	}
	graph, err := m.Graph(ctx, budget)
	if err != nil {
		return nil, err
	}
	switch format {
	case "dot":
		return dot.Write(diagram.New(graph)), nil
	case "svg":
		return dot.SVG(ctx, diagram.New(graph))
	case "mermaid":
		return mermaid.Write(diagram.New(graph)), nil
	case "tikz":
		return tikz.Write(diagram.New(graph)), nil
	case "jff":
		return jflap.Write(m.Theory(), graph)
	case "mata":
		return mata.Write(m.Theory(), graph)
	case "att":
		return att.Write(m.Theory(), graph)
	}
	return nil, fmt.Errorf("the format %q is not one of %s", format, strings.Join(Formats(), ", "))
}
