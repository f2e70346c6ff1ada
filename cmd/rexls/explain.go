package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/rexls/rexls/internal/explain"
	"github.com/rexls/rexls/internal/terminal"
)

func explainCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:     "explain [CODE]",
		Short:   "Explain a diagnostic",
		Long:    "Print the page of a diagnostic code: a wrong example, a right one, and why.\nWithout CODE, list the codes.",
		Example: "  rexls explain unguarded",
		Args:    arguments(0, 1, "one code"),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return explain.Codes(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				c.print(codeList())
				return nil
			}
			page, ok := explain.Text(strings.ToLower(args[0]))
			if !ok {
				return fail(statusUsage, "no diagnostic has the code %q; the codes are %s", args[0], strings.Join(explain.Codes(), ", "))
			}
			c.print(page)
			return nil
		},
	}
}

func codeList() string {
	var rows [][]string
	for _, code := range explain.Codes() {
		rows = append(rows, []string{code, explain.Summary(code)})
	}
	return terminal.Table(rows)
}
