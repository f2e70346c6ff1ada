package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/rexls/rexls/internal/terminal"
	"github.com/rexls/rexls/lsp"
)

func lspCommand(c *console) *cobra.Command {
	var client int
	command := &cobra.Command{
		Use:     "lsp",
		Short:   "Run the language server",
		Long:    "Speak the Language Server Protocol on standard input and output. Editors start this.",
		Example: "  rexls lsp --stdio",
		Args:    arguments(0, 0, "no arguments"),
		RunE: func(command *cobra.Command, _ []string) error {
			if terminal.Is(c.in) {
				c.complain("the language server is waiting for an editor on standard input; Ctrl-C ends it")
			}
			options := lsp.Options{Version: currentVersion(), ClientProcessID: client, Log: c.err}
			if err := lsp.Serve(command.Context(), stdio{io.NopCloser(c.in), c.rawOut}, options); err != nil {
				return fail(statusFailed, "%v", err)
			}
			return nil
		},
	}
	command.Flags().Bool("stdio", false, "use the standard streams, as is always done")
	command.Flags().IntVar(&client, "clientProcessId", 0, "end when the process with this `id` does")
	return command
}

type stdio struct {
	io.ReadCloser
	io.Writer
}
