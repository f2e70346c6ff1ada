package main

import (
	"errors"
	"fmt"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/workspace"
)

// A status is the process's exit status.
type status int

const (
	statusFailed  status = 1 // an error in a file, a claim that fails, a refused conversion
	statusUsage   status = 2 // wrong usage, an unreadable path, no .rex file
	statusUnknown status = 3 // nothing failed, but a claim or a value is unknown
)

// An exitError ends a command with a status. Any other error that a command
// returns is wrong usage.
type exitError struct {
	status  status
	message string // empty if all has been said
}

func (e *exitError) Error() string { return e.message }

func fail(s status, format string, args ...any) error {
	return &exitError{s, fmt.Sprintf(format, args...)}
}

func exit(s status) error { return &exitError{status: s} }

func cannotPrint(err error) error {
	return fail(statusUsage, "cannot write the output: %v", workspace.WithoutPath(err))
}

func pastLimit(err error) bool {
	_, ok := errors.AsType[*engine.LimitError](err)
	return ok
}
