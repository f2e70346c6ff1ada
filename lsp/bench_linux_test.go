package lsp

import (
	"fmt"
	"os"
	"runtime/debug"
	"testing"
)

// residentMegabytes is the memory of the whole process, so that of the C parser is in it.
func (t typist) residentMegabytes() float64 {
	t.claims(true) // a search under way would be measured too
	debug.FreeOSMemory()
	statm, err := os.ReadFile("/proc/self/statm")
	var size, resident int
	if err == nil {
		_, err = fmt.Sscan(string(statm), &size, &resident)
	}
	if err != nil {
		t.t.Fatal(err)
	}
	return float64(resident*os.Getpagesize()) / (1 << 20)
}

// BenchmarkMemory compares the memory after 1,000 edits with that after 10,000 more.
func BenchmarkMemory(b *testing.B) {
	for b.Loop() {
		t, _ := newTypist(newEditor(b, everything), "x.rex", 2000)
		var before float64
		for step := range 11000 {
			if step == 1000 {
				before = t.residentMegabytes()
			}
			t.edit(step)
			if step%100 == 0 {
				t.hover("q0 =")
			}
		}
		after := t.residentMegabytes()
		b.ReportMetric(before, "before-MB")
		b.ReportMetric(after, "after-MB")
		b.ReportMetric(after/before, "after/before")
	}
}
