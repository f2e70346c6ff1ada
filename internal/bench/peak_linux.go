package main

import (
	"os"
	"syscall"
)

func peakBytes(state *os.ProcessState) (int64, bool) {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0, false
	}
	return 1024 * int64(usage.Maxrss), true //nolint:unconvert // Maxrss has 32 bits on some processors.
}
