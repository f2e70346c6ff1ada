package att

import (
	"bytes"
	"iter"
	"strings"

	"github.com/rexls/rexls/internal/formats/foreign"
)

// The names that OpenFst, foma and HFST give to labels that cannot be written as they are.
const (
	epsilon = "<eps>"
	space   = "@_SPACE_@"
	tab     = "@_TAB_@"
)

func isEpsilon(label string) bool {
	return label == epsilon || label == "<epsilon>" || label == "@0@" || label == "@_EPSILON_SYMBOL_@"
}

// isSpecial reports a label such as @_IDENTITY_SYMBOL_@ or the flag diacritic @P.CASE.GEN@.
func isSpecial(label string) bool {
	return len(label) > 4 && label[0] == '@' && label[len(label)-1] == '@' && (label[1] == '_' || label[2] == '.')
}

func isNumeral(text string) bool {
	return text != "" && strings.Trim(text, "0123456789") == ""
}

// lines yields the number and the columns of each line that is not blank.
func lines(text string) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		var columns []string
		number := 0
		for line := range strings.Lines(text) {
			number++
			columns = columns[:0]
			for column := range strings.FieldsSeq(line) {
				columns = append(columns, column)
			}
			if len(columns) > 0 && !yield(number, columns) {
				return
			}
		}
	}
}

// decode names the arcs on a space, which foma writes between tabs as it is.
func decode(data []byte) (string, error) {
	text, err := foreign.Decode(data, "")
	return string(bytes.ReplaceAll(text, []byte("\t \t \n"), []byte("\t"+space+"\t"+space+"\n"))), err
}

// A layout is what must be seen of the whole file before one line can be understood.
type layout struct {
	paired   bool // each label is written twice, as for a transducer
	weighted bool
	// zeroLine is the first line with the label 0, if all labels are numerals. binary is set if they are all 0 or 1.
	zeroLine int
	binary   bool
}

func survey(text string, semiringGiven bool) layout {
	var columnCounts [6]int
	l, numeric, repeated := layout{binary: true}, true, true
	for number, columns := range lines(text) {
		columnCounts[min(len(columns), 5)]++
		// fstprint gives a state that has no arc and is not final the weight Infinity.
		l.weighted = l.weighted || len(columns) == 2 && columns[1] != infinity
		if len(columns) < 3 {
			continue
		}
		label := columns[2]
		numeric = numeric && isNumeral(label)
		repeated = repeated && len(columns) > 3 && label == columns[3]
		l.binary = l.binary && (label == "0" || label == "1")
		if label == "0" && l.zeroLine == 0 {
			l.zeroLine = number
		}
	}
	if !numeric {
		l.zeroLine = 0
	}
	// "0 1 2 2" is a pair of labels, unless the user has said that there are weights.
	l.paired = columnCounts[5] > 0 || repeated && (!numeric || !semiringGiven)
	l.weighted = l.weighted || columnCounts[5] > 0 || !l.paired && columnCounts[4] > 0
	return l
}
