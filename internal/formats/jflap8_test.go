package formats_test

import (
	"fmt"
	"strings"
	"testing"
)

func structure(kind string, parts ...string) string {
	return `<structure type="` + kind + `">` + strings.Join(parts, "") + "</structure>"
}

func symbols(kind, names string) string {
	return structure(kind, "<symbol>"+strings.ReplaceAll(names, " ", "</symbol><symbol>")+"</symbol>")
}

func state8(tag string, id int) string {
	return fmt.Sprintf("<%s><name>q%d</name><id>%[2]d</id></%[1]s>", tag, id)
}

func move8(from, to int, label string) string {
	return "<transition>" + state8("from", from) + state8("to", to) + label + "</transition>"
}

// machine8 has the states 0, which is initial, and 1, which is final.
func machine8(kind string, parts ...string) string {
	parts = append(parts, structure("state_set", state8("state", 0), state8("state", 1)),
		structure("start_state", state8("state", 0)), structure("final_states", state8("state", 1)))
	return structure("editor_panel", structure("transition_graph", structure(kind, parts...), "<state_point_map/>"))
}

func pushdown8() string {
	return machine8("pda", symbols("input_alph", "a b"), symbols("stack_alph", "$ Z0 Z"), structure("BOS_symbol", "<value>$</value>"),
		structure("transition_set", move8(0, 0, "<input>a</input><pop/><push>Z0Z</push>"),
			move8(0, 0, "<input>b</input><pop>Z0</pop><push/>"), move8(0, 1, "<input/><pop>Z$</pop><push/>")))
}

func TestJFLAP8(t *testing.T) {
	output := func(state int, rest string) string {
		return "<output_func>" + state8("state", state) + rest + "</output_func>"
	}
	swap := structure("transition_set", move8(0, 1, "<input>a</input>"), move8(1, 0, "<input>a</input>"))
	checkReadings(t, "m.jflap", []reading{
		{
			name: "long symbols", values: map[string]string{"go stop": "true", "go": "false", "g o stop": "false"},
			text: machine8("fsa", symbols("input_alph", "go stop g o"), structure("transition_set", move8(0, 1, "<input>gostop</input>"))),
		},
		{name: "pushdown", text: pushdown8(), length: 3, accepts: "ab"},
		{
			name: "Turing", length: 2, accepts: "a aa",
			text: machine8("turing", "<tapes>2</tapes>", symbols("input_alph", "a"), structure("blank_symbol", "<value>□</value>"),
				structure("transition_set", move8(0, 1,
					"<read0>a</read0><write0>X</write0><move0>R</move0><read1>□</read1><write1>X</write1><move1>S</move1><tapes>2</tapes>"))),
		},
		{
			name: "Mealy", values: map[string]string{"aa": "emit[on].emit[off].emit[on]"},
			text: machine8("mealy_machine", swap, symbols("output_alph", "on off"), structure("output_set",
				output(0, "<input>a</input><output>onoff</output>"), output(1, "<input>a</input><output>on</output>"))),
		},
		{
			name: "Moore", values: map[string]string{"a": "emit[x].emit[y]"},
			text: machine8("moore_machine", swap, structure("output_set", output(0, "<output>x</output>"), output(1, "<output>y</output>"))),
		},
		{
			name: "grammar", length: 3, accepts: "B aBb",
			text: structure("grammar", symbols("variable_alph", "(s) T"), symbols("terminal_alph", "a b B"), structure("start_var", "<value>(s)</value>"),
				structure("production_set", "<production><lhs>T</lhs><rhs>B</rhs></production>",
					"<production><lhs>(s)</lhs><rhs>a(s)b</rhs></production><production><lhs>(s)</lhs><rhs>T</rhs></production>")),
		},
		{name: "expression", text: structure("regex", symbols("input_alph", "ab c"), structure("exp", "<exp>ab*+∅c</exp>")), length: 2, accepts: "ε ab abab"},
	})
	checkRefusals(t, "m.jflap", []refusal{
		{text: machine8("block_tm"), line: 1, code: "import", says: "building-block"},
		{text: structure("fsa"), code: "syntax", says: "no initial state"},
		{text: machine8("fsa", structure("transition_set", move8(0, 5, ""))), line: 1, code: "syntax", says: "no state has that id"},
	})
}
