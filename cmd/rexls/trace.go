package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/terminal"
	"github.com/rexls/rexls/internal/workspace"
)

func traceCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "trace MACHINE WORD",
		Short: "Run a word step by step",
		Long: `Show the states, weights and stores after each letter of WORD, and an accepting
run if there is one. A stack is shown top first.

` + machineHelp + "\n\n" + wordHelp,
		Example: `  rexls trace pushdown.rex aabb
  rexls trace student.jff ""`,
		Args:              arguments(2, 2, "a machine and a word"),
		ValidArgsFunction: completeMachines(1),
	}
	flags := addDecidingFlags(command, "the word")
	command.RunE = func(command *cobra.Command, args []string) error {
		return c.withMachines(flags, args[:1], func(machines []*workspace.Machine) error {
			word, err := machines[0].Word(args[1])
			if err != nil {
				return fail(statusUsage, "%v", err)
			}
			trace, err := work(command.Context(), c, flags, "tracing", func(ctx context.Context) (*engine.Trace, error) {
				return machines[0].Trace(ctx, word, flags.Budget)
			})
			if pastLimit(err) {
				return fail(statusFailed, "limit: %v", err)
			}
			if err == nil {
				printTrace(c, trace)
				if !trace.Unknown {
					c.print("value: " + trace.Value.Text + "\n")
					return nil
				}
			}
			c.print("value: unknown\n")
			if err != nil {
				c.complain(flags.whyStopped(err))
			}
			return flags.exitUnknown()
		})
	}
	return command
}

func printTrace(c *console, trace *engine.Trace) {
	var frames, run []traceRow
	for _, frame := range trace.Frames {
		frames = append(frames, frameRows(frame)...)
	}
	for _, move := range trace.Run {
		row := traceRow{move.Letter, move.Configuration}
		if move.Silent {
			row.letter = "τ"
		}
		run = append(run, row)
	}
	if trace.RunCut {
		run = append(run, noteRow("", "…"))
	}
	c.print("after each letter:\n" + traceTable(frames) + "\n")
	sameRow := func(a, b traceRow) bool { return slices.Equal(a.cells(true), b.cells(true)) }
	switch {
	case slices.EqualFunc(frames, run, sameRow):
		if trace.Accepting {
			c.print("this is an accepting run\n")
		}
	case trace.Accepting:
		c.print("an accepting run:\n" + traceTable(run) + "\n")
	case slices.ContainsFunc(trace.Run, func(m engine.Move) bool { return m.Silent }):
		c.print("the run that gets furthest:\n" + traceTable(run) + "\n")
	}
}

type traceRow struct {
	letter string // empty on the first row, and on all but the first of a frame
	engine.Configuration
}

func noteRow(letter, note string) traceRow { return traceRow{letter, engine.Configuration{Name: note}} }

func frameRows(frame engine.Frame) []traceRow {
	var rows []traceRow
	for _, configuration := range frame.Configurations {
		rows = append(rows, traceRow{Configuration: configuration})
	}
	if frame.More {
		rows = append(rows, noteRow("", "…"))
	}
	if len(rows) == 0 {
		rows = append(rows, noteRow("", "∅"))
	}
	rows[0].letter = frame.Letter
	return rows
}

func (r traceRow) cells(weighted bool) []string {
	cells := []string{"", r.letter, r.Name}
	if weighted {
		cells = append(cells, r.Weight)
	}
	for _, store := range r.Stores {
		cells = append(cells, store.Text)
	}
	return cells
}

func traceTable(rows []traceRow) string {
	weighted := slices.ContainsFunc(rows, func(r traceRow) bool { return r.Weight != "" })
	heading := traceRow{"read", engine.Configuration{Name: "state", Weight: "weight"}}.cells(weighted)
	if i := slices.IndexFunc(rows, func(r traceRow) bool { return len(r.Stores) > 0 }); i >= 0 {
		for _, store := range rows[i].Stores {
			heading = append(heading, cmp.Or(store.Name, store.Kind))
		}
	}
	table := [][]string{heading}
	for _, row := range rows {
		table = append(table, row.cells(weighted))
	}
	return terminal.Table(table)
}
