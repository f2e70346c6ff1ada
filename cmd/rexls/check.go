package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/rexls/rexls/internal/report"
	"github.com/rexls/rexls/internal/terminal"
	"github.com/rexls/rexls/internal/workspace"
)

func checkCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Check files and decide their claims",
		Long: `Check files and decide every claim in them. A PATH is a file, a folder (its .rex
files, recursively) or - for standard input. The default is the current folder.`,
		Example: `  rexls check
  rexls check examples/ --timeout 30s
  rexls check --format json even.rex
  rexls check --format github --allow-unknown`,
		ValidArgsFunction: completeRexFiles,
	}
	format := "text"
	choiceFlag(command, &format, "format", report.Names(), "how to print the results")
	flags := addDecidingFlags(command, "each claim")
	command.RunE = func(command *cobra.Command, args []string) error {
		paths, allRead := c.expandPaths(args)
		w := flags.newWorkspace()
		if err := c.openStreams(w, paths...); err != nil {
			return err
		}
		progress := c.progress("checking")
		results := w.Snapshot().Check(command.Context(), paths, flags.Limits, progress.Set)
		progress.Stop()
		results = slices.DeleteFunc(results, func(r workspace.Result) bool {
			if r.File.Err != nil {
				c.complain(unreadable(r.Name, r.File.Err))
				allRead = false
			}
			return r.File.Err != nil
		})
		if len(results) > 0 {
			options := report.Options{Palette: terminal.PaletteFor(c.rawOut), Version: currentVersion()}
			if err := report.New(format, options).Write(c.out, results); err != nil {
				return cannotPrint(err)
			}
		}
		switch {
		case !allRead:
			return exit(statusUsage)
		case slices.ContainsFunc(results, workspace.Result.Failed):
			return exit(statusFailed)
		case slices.ContainsFunc(results, workspace.Result.Unknown):
			return flags.exitUnknown()
		}
		return nil
	}
	return command
}
