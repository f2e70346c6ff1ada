package main

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/rexls/rexls/internal/atomicfile"
	"github.com/rexls/rexls/internal/terminal"
	"github.com/rexls/rexls/internal/workspace"
)

// writeGrace is how long an interrupt waits for a file to be finished.
const writeGrace = 2 * time.Second

// interrupts tidies up on Ctrl-C. Until there is something to tidy, the
// system's default is clean enough and costs no start-up time.
type interrupts struct {
	catching sync.Once
	writing  sync.Mutex
}

func (c *console) catchInterrupts() {
	c.catching.Do(func() {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
		go func() {
			number, _ := (<-signals).(syscall.Signal)
			end := func() {
				terminal.EraseLine(c.err)
				os.Exit(128 + int(number))
			}
			time.AfterFunc(writeGrace, end)
			c.writing.Lock()
			end()
		}()
	})
}

// progress starts a bar, which shows if standard error is a terminal and the work takes long.
func (c *console) progress(label string) *terminal.Progress {
	if terminal.Is(c.err) {
		c.catchInterrupts()
	}
	return terminal.StartProgress(c.err, label)
}

// writeFile leaves the old content or the new, and no temporary file.
func (c *console) writeFile(path string, content []byte) error {
	c.catchInterrupts()
	c.writing.Lock()
	defer c.writing.Unlock()
	if err := atomicfile.Write(path, content); err != nil {
		return fail(statusUsage, "cannot write %s: %v", path, workspace.WithoutPath(err))
	}
	return nil
}
