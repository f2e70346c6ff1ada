package main

import (
	"fmt"
	"strings"
)

const (
	// beaver gives, for each of the states A to E and for 0 and 1, what to write, where to move and the next state.
	beaver       = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA"
	beaverSteps  = 47_176_870
	beaverTarget = 5
	beaverBytes  = 100e6
	halt         = 'Z' - 'A'
)

type rule struct {
	write byte
	move  int
	next  int
}

func parseTuringMachine(text string) (table [][2]rule) {
	for state := range strings.SplitSeq(text, "_") {
		var rules [2]rule
		for read := range rules {
			r := state[3*read:]
			rules[read] = rule{write: r[0] - '0', move: 2*strings.IndexByte("LR", r[1]) - 1, next: int(r[2] - 'A')}
		}
		table = append(table, rules)
	}
	return table
}

// tableLoop counts the steps until a machine halts. Its tape is fixed, and long enough for the beaver.
func tableLoop(table [][2]rule) (steps int) {
	tape := make([]byte, 1<<16)
	for state, head := 0, len(tape)/2; state != halt; steps++ {
		r := &table[state][tape[head]]
		tape[head] = r.write
		state, head = r.next, head+r.move
	}
	return steps
}

// tapeMachine accepts the empty word if the Turing machine halts.
func tapeMachine(table [][2]rule) string {
	var text strings.Builder
	text.WriteString("theory tape(O, I)\nalphabet a\n")
	for state, rules := range table {
		var cases [2]string
		for read, r := range rules {
			cases[read] = fmt.Sprintf("wr[%c].mv[%d].q%d", "OI"[r.write], r.move, r.next)
		}
		fmt.Fprintf(&text, "let q%d = _.∅ ⋔ τ.rd(%s, %s) ⋔ ⊥\n", state, cases[0], cases[1])
	}
	fmt.Fprintf(&text, "let q%d = ε\n", halt)
	return text.String()
}

func measureBeaver(b *bench, r *report) error {
	table := parseTuringMachine(beaver)
	path, err := b.write("beaver.rex", tapeMachine(table))
	if err != nil {
		return err
	}
	eval := b.command("eval", "--budget", "0", path, "")
	t, err := medians(eval.expecting("true"), inProcess(func() error {
		if steps := tableLoop(table); steps != beaverSteps {
			return fmt.Errorf("the table loop halted after %d steps", steps)
		}
		return nil
	}))
	if err != nil {
		return err
	}
	peak, err := eval.peakMemory()
	if err != nil {
		return err
	}
	r.table([][]string{
		{"`rexls eval --budget 0`", "table loop", "ratio", "peak memory"},
		{showTime(t[0].time), showTime(t[1].time), atMost(ratio(t[0].time, t[1].time), beaverTarget),
			fmt.Sprintf("%s (under %s: %s)", showBytes(peak), showBytes(beaverBytes), outcome(peak < beaverBytes))},
	})
	return nil
}
