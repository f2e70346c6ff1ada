package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	pairLimit = 5 * time.Second
	// Pairs whose baseline is quicker than this measure start-up, and stay out of the mean.
	meanThreshold = 10 * time.Millisecond
	meanTarget    = 0.5
	// No pair may take more than twice the baseline and this.
	startAllowance = 5 * time.Millisecond
	// undecidedTarget is how many pairs may stay unknown.
	undecidedTarget = 2
)

// A contender is a program that decides inclusion.
type contender struct {
	name    string
	command func(p pair) (command, error)
	// answers maps the first word of the line with the answer to a verdict.
	answers map[string]string
}

func (b *bench) contenders() []contender {
	list := []contender{
		{"rexls", func(p pair) (command, error) {
			return b.command("compare", "--relation", "included", p.left, p.right), nil
		}, map[string]string{holds: holds, fails: fails}},
		{"foma", b.foma, map[string]string{"1": holds, "0": fails}},
	}
	if b.mata != "" {
		list = append(list, contender{"Mata", func(p pair) (command, error) {
			return command{args: []string{b.mata, p.left, p.right}}, nil
		}, map[string]string{"true": holds, "false": fails}})
	}
	return list
}

func (b *bench) foma(p pair) (command, error) {
	args := []string{"foma", "-q"}
	for i, side := range []string{p.left, p.right} {
		text, err := os.ReadFile(side)
		if err != nil {
			return command{}, err
		}
		path, err := b.write(filepath.Base(side)+".att", forFoma(string(text)))
		if err != nil {
			return command{}, err
		}
		args = append(args, "-e", "read att "+path, "-e", "define "+"AB"[i:i+1])
	}
	return command{args: append(args, "-e", "regex A - B;", "-e", "test null", "-s")}, nil
}

func (c contender) verdict(t timing) string {
	for line := range strings.Lines(t.output) {
		if word, _, _ := strings.Cut(strings.TrimSpace(line), " "); !t.timedOut && c.answers[word] != "" {
			return c.answers[word]
		}
	}
	return unknown
}

// A lap is the times of the contenders on one pair, rexls first. No answer counts as the time limit.
type lap struct {
	pair
	times []time.Duration
}

func (l lap) baseline() time.Duration { return slices.Min(l.times[1:]) }

func runLap(p pair, contenders []contender) (lap, error) {
	var runs []func() (timing, error)
	for _, c := range contenders {
		cmd, err := c.command(p)
		if err != nil {
			return lap{}, err
		}
		cmd.limit = pairLimit
		runs = append(runs, cmd.run)
	}
	timings, err := medians(runs...)
	l := lap{pair: p}
	for i, t := range timings {
		switch verdict := contenders[i].verdict(t); {
		case verdict == unknown:
			t.time = pairLimit
		case l.verdict == unknown:
			l.verdict = verdict
		case l.verdict != verdict:
			return l, fmt.Errorf("%s: %s says %s, against %s", p.name, contenders[i].name, verdict, l.verdict)
		}
		l.times = append(l.times, t.time)
	}
	return l, err
}

func measurePairs(b *bench, r *report) error {
	pairs, err := readPairs(b.pairs)
	if err != nil {
		return err
	}
	contenders := b.contenders()
	laps := make([]lap, len(pairs))
	for i, p := range pairs {
		if laps[i], err = runLap(p, contenders); err != nil {
			return err
		}
	}
	if b.mata == "" {
		r.paragraph("**REXLS_MATA is not set, so the baseline is foma alone.**")
	}
	r.table(summarize(laps, contenders))
	r.paragraph("<details><summary>Each pair</summary>")
	r.table(eachLap(laps, contenders))
	r.paragraph("</details>")
	return nil
}

func summarize(laps []lap, contenders []contender) [][]string {
	var logs float64
	var counted, slow int
	decided := make([]int, len(contenders))
	for _, l := range laps {
		// Where no peer answers there is no baseline, only a limit.
		if baseline := l.baseline(); baseline >= meanThreshold && baseline < pairLimit {
			logs, counted = logs+math.Log(ratio(l.times[0], baseline)), counted+1
		}
		if l.times[0] > 2*l.baseline()+startAllowance {
			slow++
		}
		for i, t := range l.times {
			if t < pairLimit {
				decided[i]++
			}
		}
	}
	target := len(laps) - undecidedTarget
	rows := [][]string{
		{"measure", "result"},
		{fmt.Sprintf("rexls over the baseline: geometric mean of the %d pairs where that takes 10 ms or more", counted),
			atMost(math.Exp(logs/float64(counted)), meanTarget)},
		{"pairs slower than twice the baseline plus 5 ms", fmt.Sprintf("%d (none: %s)", slow, outcome(slow == 0))},
		{"pairs that rexls decides", fmt.Sprintf("%d of %d (at least %d: %s)", decided[0], len(laps), target, outcome(decided[0] >= target))},
	}
	for i := 1; i < len(contenders); i++ {
		rows = append(rows, []string{"pairs that " + contenders[i].name + " decides", strconv.Itoa(decided[i])})
	}
	return rows
}

func eachLap(laps []lap, contenders []contender) [][]string {
	heading := []string{"left side", "verdict"}
	for _, c := range contenders {
		heading = append(heading, c.name)
	}
	rows := [][]string{append(heading, "ratio")}
	for _, l := range laps {
		row := []string{l.name, l.verdict}
		for _, t := range l.times {
			row = append(row, orDash(t < pairLimit, showTime(t)))
		}
		both := l.times[0] < pairLimit && l.baseline() < pairLimit
		rows = append(rows, append(row, orDash(both, fmt.Sprintf("%.2f", ratio(l.times[0], l.baseline())))))
	}
	return rows
}

func orDash(known bool, text string) string {
	if known {
		return text
	}
	return "–"
}
