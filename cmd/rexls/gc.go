package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	defaultGCPercent = 100
	// The runtime first collects at 4 MB times this percentage: here at 64 MB.
	startingGCPercent = 1600
)

// delayFirstCollection spares short runs, which are most, the collections that
// a heap goes through while it grows from nothing. From the first on, the
// collector works as usual.
func delayFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(startingGCPercent)
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, defaultGCPercent)
}
