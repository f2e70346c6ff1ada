package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/rexls/rexls/internal/atomicfile"
)

// A report is the Markdown of one section.
type report struct{ strings.Builder }

func (r *report) paragraph(format string, args ...any) {
	fmt.Fprintf(&r.Builder, format+"\n\n", args...)
}

// table takes the heading as its first row.
func (r *report) table(rows [][]string) {
	for i, row := range rows {
		r.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			r.WriteString("|" + strings.Repeat("---|", len(row)) + "\n")
		}
	}
	r.WriteString("\n")
}

func outcome(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}

// atMost shows a ratio with its target.
func atMost(value, target float64) string {
	return fmt.Sprintf("%.2f (at most %g: %s)", value, target, outcome(value <= target))
}

func ratio(a, b time.Duration) float64 { return a.Seconds() / b.Seconds() }

func showTime(d time.Duration) string {
	switch ms := ratio(d, time.Millisecond); {
	case ms >= 1000:
		return fmt.Sprintf("%.2f s", d.Seconds())
	case ms >= 100:
		return fmt.Sprintf("%.0f ms", ms)
	case ms >= 1:
		return fmt.Sprintf("%.1f ms", ms)
	default:
		return fmt.Sprintf("%.2f ms", ms)
	}
}

func showBytes(n int64) string { return fmt.Sprintf("%.1f MB", float64(n)/1e6) }

// updatePage replaces what stands between the two comments that name a section.
func updatePage(path, section, text string) error {
	old, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	start, end := "<!-- "+section+" -->\n", "<!-- /"+section+" -->\n"
	before, rest, _ := strings.Cut(string(old), start)
	_, after, found := strings.Cut(rest, end)
	if !found {
		return fmt.Errorf("%s lacks the line %q or, after it, %q", path, start, end)
	}
	return atomicfile.Write(path, []byte(before+start+"\n"+text+end+after))
}
