package dot

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/diagram"
)

// maxDrawnArrows is where dot's layout starts to take minutes, far past what anyone can read.
const maxDrawnArrows = 2000

// SVG draws a diagram with the dot program on the PATH.
func SVG(ctx context.Context, d *diagram.Diagram) ([]byte, error) {
	if len(d.Arrows) > maxDrawnArrows {
		return nil, &engine.LimitError{Message: fmt.Sprintf(
			"the diagram has %d arrows and svg draws at most %d; write it with --to dot and try Graphviz's sfdp", len(d.Arrows), maxDrawnArrows)}
	}
	var complaint bytes.Buffer
	command := exec.CommandContext(ctx, "dot", "-Tsvg")
	command.Stdin, command.Stderr = bytes.NewReader(Write(d)), &complaint
	svg, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return nil, errors.New("svg needs Graphviz's dot program, which is not on the PATH: install Graphviz, or use --to dot")
	case err != nil:
		return nil, fmt.Errorf("dot could not draw the diagram (%w): %s", err, bytes.TrimSpace(complaint.Bytes()))
	}
	return svg, nil
}
