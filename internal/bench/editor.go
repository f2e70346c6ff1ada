package main

import (
	"fmt"
	"os/exec"
	"strconv"
	"strings"
)

const (
	editTarget = 0.2
	// Hover counts as no slower, and memory as flat, within the noise of one run.
	hoverTarget  = 1.5
	memoryTarget = 1.2
)

// metrics reads the output of Go benchmarks into a map with keys such as "Edit/2000 open-ms".
func metrics(output string) map[string]float64 {
	values := map[string]float64{}
	for line := range strings.Lines(output) {
		rest, isResult := strings.CutPrefix(line, "Benchmark")
		words := strings.Fields(rest)
		for i := 2; isResult && i+1 < len(words); i += 2 {
			name, _, _ := strings.Cut(words[0], "-")
			if value, err := strconv.ParseFloat(words[i], 64); err == nil {
				values[name+" "+words[i+1]] = value
			}
		}
	}
	return values
}

// measureEditor runs the server's own benchmarks, which have a client that speaks the protocol.
func measureEditor(_ *bench, r *report) error {
	output, err := exec.Command("go", "test", "-run", "^$", "-bench", "^Benchmark(Edit|Hover|Memory)$", "-benchtime", "1x", "./lsp").CombinedOutput()
	if err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	values := metrics(string(output))
	rows := [][]string{{"measure", "result", "against", "ratio"}}
	for _, row := range []struct {
		title, result, against, format string
		target                         float64
	}{
		{"an edit at 2,000 definitions, 95th percentile", "Edit/2000 edit-p95-ms", "Edit/2000 open-ms", "%.1f ms to open", editTarget},
		{"an edit at 20,000 definitions, 95th percentile", "Edit/20000 edit-p95-ms", "Edit/20000 open-ms", "%.1f ms to open", editTarget},
		{"hover during a hopeless claim, median", "Hover busy-p50-ms", "Hover idle-p50-ms", "%.2f ms when idle", hoverTarget},
		{"resident memory after 10,000 edits", "Memory after-MB", "Memory before-MB", "%.1f MB before", memoryTarget},
	} {
		result, against := values[row.result], values[row.against]
		if result == 0 || against == 0 {
			return fmt.Errorf("%q or %q is not among the results:\n%s", row.result, row.against, output)
		}
		amount := strings.Join(strings.Fields(row.format)[:2], " ")
		rows = append(rows, []string{row.title, fmt.Sprintf(amount, result), fmt.Sprintf(row.format, against), atMost(result/against, row.target)})
	}
	r.table(rows)
	return nil
}
