package formats_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rexls/rexls/internal/formats"
)

const mataHeader = "@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q1\n"

func TestMata(t *testing.T) {
	checkReadings(t, "m.mata", []reading{
		{name: "plain", text: mataHeader + "q0 a10 q1\nq0 a2 q1\nq1 a2 q0", length: 2, accepts: "a2 a10"},
		{name: "numbers are names", text: mataHeader + "q0 a1 q01\nq0 a01 q1\nq0 a q99999999999\nq0 b1 q900000000\nq900000000 a1 q1\n", length: 2, accepts: "a01 b1a1"},
		{name: "sets add up", text: "@NFA-explicit\n%Initial p\n%Initial q\n%Final r|s\n%Final\np x r\nq y s\n", length: 1, accepts: "x y"},
		{name: "all but", text: "@NFA-explicit\n%Initial q0\n%Final !q0 &!q2\nq0 a q1\nq1 a q2\nq2 a q3\n", length: 3, accepts: "a aaa"},
		{name: "all", text: "@NFA-explicit\n%Initial q0\n%Final \\true\nq0 a q1\n", length: 2, accepts: "ε a"},
		{name: "silent", text: mataHeader + "q0 e q2\nq2 a q1\n%Epsilon e\n", length: 2, accepts: "a"},
		{name: "quotes", text: mataHeader + `q0 "(\"\\ #" "q1"`, length: 1, accepts: `("\ #`},
		{name: "comments and joined lines", text: "# one\n" + mataHeader + "\nq0 \\\n a q1 # two\n", length: 1, accepts: "a"},
		{name: "no initial state", text: "@NFA-explicit\n%Final q0\nq0 a q0\n", length: 1},
	})
	checkRefusals(t, "m.mata", []refusal{
		{text: "# nothing\n", code: "syntax", says: "expected @NFA-explicit"},
		{text: "q0 a q1\n", line: 1, code: "syntax", says: "expected @NFA-explicit"},
		{text: "@NFA-bits\n", line: 1, code: "import", says: "@NFA-bits"},
		{text: mataHeader + "q0 a1 q1\nq0 a1 q2\nq0 a1\n", line: 7, code: "syntax", says: "three parts"},
		{text: mataHeader + "q0 a1 q1\nq0 !a1 q1\n", line: 6, code: "import", says: "formulas"},
		{text: mataHeader + "%Final q1 & q2\n", line: 5, code: "import", says: "formula"},
		{text: mataHeader + "%Final !q2\n", line: 5, code: "import", says: "formula"},
		{text: mataHeader + "%Alias a b\n", line: 5, code: "import", says: "%Alias"},
		{text: mataHeader + mataHeader, line: 5, code: "import", says: "second automaton"},
		{text: mataHeader + `q0 "a q1`, line: 5, code: "syntax", says: "closing"},
	})
}

func randomMata(transitions int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString(mataHeader)
	for range transitions {
		fmt.Fprintf(&text, "q%d a%d q%d\n", random.IntN(4000), random.IntN(20), random.IntN(4000))
	}
	return []byte(text.String())
}

func TestMataAllocatesNothingForALine(t *testing.T) {
	data := randomMata(20_000)
	allocations := testing.AllocsPerRun(1, func() {
		if _, err := formats.Read("m.mata", data, formats.Options{}); err != nil {
			t.Fatal(err)
		}
	})
	if allocations > 200 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkMata(b *testing.B) {
	data := randomMata(20_000)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := formats.Read("m.mata", data, formats.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
