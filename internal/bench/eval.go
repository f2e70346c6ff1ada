package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

const shortWord = 1_000_000

func measureEval(b *bench, r *report) error {
	var words []string
	random := rand.New(rand.NewPCG(1, 1))
	for _, length := range []int{shortWord, 10 * shortWord} {
		// Its second half mirrors the first with the letters swapped, and no prefix has more b than a.
		word := make([]byte, length)
		for i, depth := 0, 0; i < length/2; i++ {
			closing := random.IntN(2) * min(depth, 1)
			word[i], word[length-1-i], depth = "ab"[closing], "ba"[closing], depth+1-2*closing
		}
		path, err := b.write(fmt.Sprint(length, ".txt"), string(word)+"\n")
		if err != nil {
			return err
		}
		words = append(words, path)
	}
	rows := [][]string{{"machine", "10⁶ letters", "10⁷ letters", "ratio"}}
	for _, machine := range []struct{ name, text string }{
		{"`moore`, even number of `a`", "theory moore\nlet start = a.odd | b.start | true\nlet odd = a.start | b.odd | false"},
		{"`nondet`, `_*.a._^20 + _*.b`", "theory nondet\nlet start = _*.a._^20 + _*.b"},
		{"`stack`, balanced brackets", "theory stack(A)\nlet start = a.push[A].start | b.pop[A].start | empty"},
	} {
		path, err := b.write("eval.rex", strings.Replace(machine.text, "\n", "\nalphabet a, b\n", 1))
		if err != nil {
			return err
		}
		short, long := b.command("eval", path), b.command("eval", path)
		short.input, long.input = words[0], words[1]
		t, err := medians(short.expecting("true"), long.expecting("true"))
		if err != nil {
			return err
		}
		rows = append(rows, []string{machine.name, showTime(t[0].time), showTime(t[1].time), atMost(ratio(t[1].time, t[0].time), growthTarget)})
	}
	r.table(rows)
	return nil
}
