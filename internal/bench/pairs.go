package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// The verdicts, as rexls prints them.
const (
	holds   = "holds"
	fails   = "fails"
	unknown = "unknown"
)

// A pair asks whether the automaton in one Mata file is included in that in another.
type pair struct {
	name, left, right string
	verdict           string
	shortest          int // the length of a shortest counterexample, or 0 if that is not given
}

// readPairs reads pairs.tsv, whose columns start with left, right, included and shortest_counterexample.
func readPairs(folder string) ([]pair, error) {
	path := filepath.Join(folder, "pairs.tsv")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	verdicts := map[string]string{"true": holds, "false": fails, "?": unknown}
	var pairs []pair
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		columns := strings.Split(line, "\t")
		if len(columns) < 4 || verdicts[columns[2]] == "" {
			return nil, fmt.Errorf("%s:%d: expected two files, then true, false or ?, then a length or -", path, i+2)
		}
		shortest, _ := strconv.Atoi(columns[3])
		pairs = append(pairs, pair{
			name: strings.TrimSuffix(columns[0], ".mata"),
			left: filepath.Join(folder, columns[0]), right: filepath.Join(folder, columns[1]),
			verdict: verdicts[columns[2]], shortest: shortest,
		})
	}
	return pairs, nil
}

// forFoma rewrites a Mata file in the AT&T format, which has only the one initial state 0.
func forFoma(mata string) string {
	numbers := map[string]int{}
	number := func(state string) int {
		if numbers[state] == 0 {
			numbers[state] = len(numbers) + 1
		}
		return numbers[state]
	}
	var initial, final []string
	var transitions [][]string
	for line := range strings.Lines(mata) {
		switch words := strings.Fields(line); {
		case len(words) == 0:
		case words[0] == "%Initial":
			initial = append(initial, words[1:]...)
		case words[0] == "%Final":
			final = append(final, words[1:]...)
		case len(words) == 3 && !strings.ContainsAny(words[0][:1], "@%#"):
			transitions = append(transitions, words)
		}
	}
	var start, rest strings.Builder
	for _, t := range transitions {
		from, to := number(t[0]), number(t[2])
		fmt.Fprintf(&rest, "%d\t%d\t%s\t%[3]s\n", from, to, t[1])
		if slices.Contains(initial, t[0]) {
			fmt.Fprintf(&start, "0\t%d\t%s\t%[2]s\n", to, t[1])
		}
	}
	if slices.ContainsFunc(final, func(state string) bool { return slices.Contains(initial, state) }) {
		rest.WriteString("0\n")
	}
	for _, state := range final {
		fmt.Fprintln(&rest, number(state))
	}
	return start.String() + rest.String()
}
