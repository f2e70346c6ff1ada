package terminal

import (
	"strings"
	"testing"
	"time"
)

func TestText(t *testing.T) {
	var half Progress
	half.Set(2, 4)
	for _, c := range []struct{ name, got, want string }{
		{"plain", Harmless("μx.\t⋔"), "μx.\t⋔"},
		{"commands", Harmless("\x1b[2J\r\n\u009b\u202e\xff"), `\u{1B}[2J\u{D}\u{A}\u{9B}\u{202E}` + "\uFFFD"},
		{"lines", HarmlessLines("a\a\nb"), "a\\u{7}\nb"},
		{"under", Under("\t漢e\u0301😀⋔", "-"), "\t------"},
		{"table", Table([][]string{{"漢", "x"}, {"a", "\a"}, {"", ""}}), "漢  x\na   \\u{7}\n\n"},
		{"colour", Palette(true).Paint(Bold, "x"), "\x1b[1mx\x1b[0m"},
		{"no terminal", PaletteFor(&strings.Builder{}).Paint(Bold, "x"), "x"},
		{"bar", half.line("checking", time.Second), "checking ██████████░░░░░░░░░░ 2/4  1.0s"},
		{"no total", new(Progress).line("comparing", time.Second), "comparing… 1.0s"},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, c.got, c.want)
		}
	}
}
