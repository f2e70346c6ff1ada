// Package memory fits the process to the memory that it may use, so that work
// which would pass a cap is given up before the system ends the process.
package memory

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

const (
	defaultGCPercent = 100
	// The runtime first collects at 4 MB times this percentage: here at 64 MB.
	startingGCPercent = 1600
)

const uncapped = math.MaxInt64

// Both are set once, by Tune.
var (
	room     int64  = uncapped
	shortage *alarm // nil with no cap
)

// Tune is for the start of main. It leaves alone what GOGC and GOMEMLIMIT have set.
func Tune() {
	if os.Getenv("GOGC") == "" {
		delayFirstCollection()
	}
	if room = roomUnderCap(); room == uncapped {
		return
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		// The rest is for the parser and the threads' stacks, which the collector does not count.
		debug.SetMemoryLimit(room / 3 * 2)
	}
	// What is alive must still be able to grow until the next collection.
	shortage = watch(uint64(room / 2))
}

// Room returns the bytes that the process could allocate at its start: with no cap, [math.MaxInt64].
func Room() int64 { return room }

// delayFirstCollection spares short runs, which are most, the collections that
// a heap goes through while it grows from nothing. From the first on, the
// collector works as usual.
func delayFirstCollection() {
	debug.SetGCPercent(startingGCPercent)
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, defaultGCPercent)
}
