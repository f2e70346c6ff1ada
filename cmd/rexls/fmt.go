package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/internal/formats"
	"github.com/rexls/rexls/internal/report"
	"github.com/rexls/rexls/internal/terminal"
	"github.com/rexls/rexls/internal/textenc"
	"github.com/rexls/rexls/internal/workspace"
	"github.com/rexls/rexls/syntax"
)

type formatter struct {
	*console
	write, check bool
	symbols      string
}

func fmtCommand(c *console) *cobra.Command {
	f := formatter{console: c}
	command := &cobra.Command{
		Use:   "fmt [PATH...]",
		Short: "Format files",
		Long: `Format .rex files and print the result. A PATH is a file, a folder (its .rex files,
recursively) or - for standard input. The default is the current folder.
A file with a syntax error is left alone.`,
		Example: `  rexls fmt even.rex
  rexls fmt -w --symbols ascii examples/
  rexls fmt --check`,
		ValidArgsFunction: completeRexFiles,
		RunE:              func(_ *cobra.Command, args []string) error { return f.run(args) },
	}
	command.Flags().BoolVarP(&f.write, "write", "w", false, "change the files in place, keeping their encoding and line ends")
	command.Flags().BoolVar(&f.check, "check", false, "list the files that would change, and exit with 1 if there are any")
	choiceFlag(command, &f.symbols, "symbols", []string{"unicode", "ascii"}, "respell the symbols, which otherwise stay as written")
	return command
}

func (f formatter) run(args []string) error {
	if f.write && f.check {
		return errors.New("-w changes the files and --check only lists them; give one of the two")
	}
	paths, ok := f.expandPaths(args)
	var worst status
	if !ok {
		worst = statusUsage
	}
	for _, path := range paths {
		if ended, ok := errors.AsType[*exitError](f.file(path)); ok {
			if worst = max(worst, ended.status); ended.message != "" {
				f.complain(ended.message)
			}
		}
	}
	if worst != 0 {
		return exit(worst)
	}
	return nil
}

func (f formatter) file(path string) error {
	data, err := f.read(path)
	if err != nil {
		return err
	}
	decoded, encoding, err := textenc.Decode(data)
	if fault, ok := errors.AsType[*textenc.Error](err); ok {
		text, d := workspace.EncodingDiagnostic(fault)
		return f.refuse(path, text, d)
	}
	text := string(decoded)
	if err := workspace.CheckRoom(text); err != nil {
		return f.refuseSize(path, err)
	}
	formatted, err := syntax.Format(syntax.Parse(text), f.style())
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return f.refuse(path, text, check.Diagnostic{Code: fault.Code, Severity: check.SeverityError, Span: fault.Span, Message: fault.Message})
	} else if err != nil {
		return fail(statusFailed, "cannot format %s: %v", path, err)
	}
	switch {
	case f.check && formatted != text:
		f.print(path + "\n")
		return exit(statusFailed)
	case f.write && formatted != text:
		return f.writeFile(path, encoding.Encode([]byte(formatted)))
	case !f.check && !f.write:
		f.print(encoding.WithLineEnds(formatted))
	}
	return nil
}

func (f formatter) read(path string) ([]byte, error) {
	switch {
	case isStream(path) && f.write:
		return nil, fail(statusUsage, "-w needs a file; standard input or a pipe cannot be changed in place")
	case isStream(path):
		return f.readStream(path)
	case formats.Reads(path):
		return nil, fail(statusUsage, "%s is not a .rex file; to get one, run rexls convert with --to equations", path)
	}
	data, err := workspace.ReadFile(path)
	switch {
	case errors.Is(err, workspace.ErrTooLarge):
		return nil, f.refuseSize(path, err)
	case err != nil:
		return nil, fail(statusUsage, "%s", unreadable(path, err))
	}
	return data, nil
}

func (f formatter) style() syntax.Style {
	switch f.symbols {
	case "ascii":
		return syntax.Style{Symbols: syntax.ASCII}
	case "unicode":
		return syntax.Style{Symbols: syntax.Unicode}
	default:
		return syntax.Style{}
	}
}

func (f formatter) refuse(path, text string, d check.Diagnostic) error {
	_ = f.out.Flush()
	fmt.Fprint(f.err, report.Diagnostic(path, text, d, terminal.PaletteFor(f.err)))
	return exit(statusFailed)
}

func (f formatter) refuseSize(path string, err error) error {
	return f.refuse(path, "", check.Diagnostic{Code: check.CodeLimit, Severity: check.SeverityError, Message: err.Error()})
}
