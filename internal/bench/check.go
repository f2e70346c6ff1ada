package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/rexls/rexls/grammar"
)

const (
	fewDefinitions = 10_000
	parseTarget    = 2.5
	// growthTarget is how much more ten times the input may cost.
	growthTarget = 12
)

// A shape is a kind of large file, given by its definition i of n.
type shape struct {
	name       string
	definition func(i, n int) string
}

func shapes() []shape {
	return []shape{
		{"a machine", func(i, n int) string {
			return fmt.Sprintf("a.q%d ⋔ b.(q%d + q%d) ⋔ %v", (i+1)%n, (7*i+3)%n, (13*i+5)%n, i%3 == 0)
		}},
		{"expressions", func(i, n int) string {
			return fmt.Sprintf("(a + b.b)*.a.q%d + μx.(a.x + b.\"ab\".q%d + ε)", (i+1)%n, i/2)
		}},
		{"one chain", func(i, n int) string {
			if i == n-1 {
				return "ε"
			}
			return fmt.Sprintf("q%d + a", i+1)
		}},
	}
}

func (s shape) text(definitions int) string {
	var text strings.Builder
	text.WriteString("theory nondet\nalphabet a, b\n")
	for i := range definitions {
		fmt.Fprintf(&text, "let q%d = %s\n", i, s.definition(i, definitions))
	}
	return text.String()
}

func bareParse(text []byte) error {
	parser := sitter.NewParser()
	defer parser.Close()
	parser.SetLanguage(sitter.NewLanguage(grammar.Language()))
	tree, err := parser.ParseCtx(context.Background(), nil, text)
	if err != nil {
		return err
	}
	defer tree.Close()
	if tree.RootNode().HasError() {
		return errors.New("a generated file has a syntax error")
	}
	return nil
}

func measureCheck(b *bench, r *report) error {
	speed := [][]string{{"100,000 definitions", "size", "`rexls check`", "bare parse", "ratio"}}
	growth := [][]string{{"10,000, then 100,000", "time", "ratio", "peak memory", "ratio"}}
	for _, s := range shapes() {
		var checks []command
		var peaks []int64
		var text string
		for _, definitions := range []int{fewDefinitions, 10 * fewDefinitions} {
			text = s.text(definitions)
			path, err := b.write(fmt.Sprint(definitions, ".rex"), text)
			if err != nil {
				return err
			}
			check := b.command("check", path)
			peak, err := check.peakMemory() // fails if the file has an error
			if err != nil {
				return err
			}
			checks, peaks = append(checks, check), append(peaks, peak)
		}
		source := []byte(text)
		t, err := medians(checks[0].run, checks[1].run, inProcess(func() error { return bareParse(source) }))
		if err != nil {
			return err
		}
		small, large, parse := t[0].time, t[1].time, t[2].time
		speed = append(speed, []string{s.name, showBytes(int64(len(text))), showTime(large), showTime(parse), atMost(ratio(large, parse), parseTarget)})
		growth = append(growth, []string{
			s.name, showTime(small) + ", " + showTime(large), atMost(ratio(large, small), growthTarget),
			showBytes(peaks[0]) + ", " + showBytes(peaks[1]), atMost(float64(peaks[1])/float64(peaks[0]), growthTarget),
		})
	}
	r.table(speed)
	r.table(growth)
	return nil
}
