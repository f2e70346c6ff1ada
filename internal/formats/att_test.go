package formats_test

import (
	"testing"

	"github.com/rexls/rexls/internal/formats"
)

func over(semiring string) formats.Options { return formats.Options{Semiring: semiring} }

func TestATT(t *testing.T) {
	weighted := "0 1 a 0.5\n0 1 a 2.5e-1\n1 1 b\n1 2\n"
	checkReadings(t, "m.att", []reading{
		{name: "the first line starts", text: "3 0 a\n0 3 b\n0\n", length: 3, accepts: "a aba"},
		{name: "a final line starts", text: "1\n0 1 a\n", length: 1, accepts: "ε"},
		{name: "foma", text: "0\t1\t0\t0\n1\t2\t@0@\t@0@\n2\t3\t \t \n3\n", length: 2, accepts: "0 "},
		{name: "fstprint", text: "0\t1\ta\ta\n0\t2\tb\tb\n1\n2\tInfinity\n", length: 1, accepts: "a"},
		{name: "numbered pairs", text: "0 1 2 2\n1\n", values: map[string]string{"2": "true"}},
		{name: "numbered weights", text: "0 1 2 2\n1\n", options: over("nat"), values: map[string]string{"2": "2"}},
		{name: "zero is silent", text: "0 1 0\n1 2 7\n2\n", length: 2, accepts: "7", warns: "silent step"},
		{name: "binary", text: "0 1 0\n1 2 1\n2\n", length: 2, accepts: "01", warns: "as a letter"},
		{name: "zero beside <eps>", text: "0 1 0\n1 2 7\n2 3 <eps>\n3\n", length: 2, accepts: "07"},
		{name: "tropical by default", text: weighted, values: map[string]string{"ab": "9/4", "b": "inf"}, warns: "tropical"},
		{name: "prob", text: weighted, options: over("prob"), values: map[string]string{"ab": "3/2", "b": "0"}},
		{name: "boolean", text: weighted + "0 1 b Infinity\n", options: over("boolean"), length: 2, accepts: "a ab"},
		{name: "pairs with weights", text: "0 1 a a -1/3\n1 2 b b\n2 1\n2 3\n", options: over("rat"), values: map[string]string{"ab": "-1"}},
		{name: "silent weights", text: "0 0 <eps> .5\n0\n", options: over("prob"), values: map[string]string{"": "2"}},
		{name: "empty", text: "\n", length: 1, warns: "empty"},
	})
	checkRefusals(t, "m.att", []refusal{
		{text: "0 1 a a\n1 2 a b\n", line: 1, code: "import", says: "transducers"},
		{text: "0 1 1 2 0.5\n", line: 1, code: "import", says: "transducers"},
		{text: "0 1 a\nq1\n", line: 2, code: "syntax", says: "number of a state"},
		{text: "0 1 a 0,5\n", line: 1, code: "syntax", says: "expected a weight"},
		{text: "0 1 a 0.5\n", options: over("nat"), line: 1, code: "syntax", says: "nat"},
		{text: "0 1 a 1e999999999\n", line: 1, code: "limit", says: "exponent"},
		{text: "0 1 a a 1 1\n", line: 1, code: "syntax", says: "expected an arc"},
		{text: "0 1 a\n1 0 <eps>\n", options: over("int"), line: 2, code: "import", says: "silent arcs"},
		{text: "0 1 @_IDENTITY_SYMBOL_@\n", line: 1, code: "import", says: "special label"},
		{text: "0\n--\n0\n", line: 2, code: "import", says: "second automaton"},
	})
}
