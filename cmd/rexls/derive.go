package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/workspace"
)

func deriveCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "derive MACHINE WORD",
		Short: "Print the derivative by a word",
		Long: `Print a .rex file whose start is the machine's derivative by WORD, simplified by
the theory's laws. Here τ is one more letter, and may be written in the word.

` + machineHelp + "\n\n" + wordHelp,
		Example: `  rexls derive even.rex ab
  rexls derive turing.rex aaτ -o rest.rex`,
		Args:              arguments(2, 2, "a machine and a word"),
		ValidArgsFunction: completeMachines(1),
	}
	flags := addWorkFlags(command, "the derivative")
	output := addOutputFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		return c.withMachines(flags, args[:1], func(machines []*workspace.Machine) error {
			word, err := machines[0].WordWithTau(args[1])
			if err != nil {
				return fail(statusUsage, "%v", err)
			}
			text, err := work(command.Context(), c, flags, "deriving", func(ctx context.Context) ([]byte, error) {
				return layOut(machines[0].Derive(ctx, word, output.textOptions(flags.Budget)))
			})
			if err != nil {
				return fail(statusFailed, "cannot derive %s by %s: %s", args[0], engine.QuoteWord(args[1]), flags.whyStopped(err))
			}
			return output.write(c, text)
		})
	}
	return command
}
