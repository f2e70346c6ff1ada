package terminal

import (
	"os"

	"golang.org/x/term"
)

// A Style is the parameter of an ANSI colour sequence.
type Style string

// The styles in use.
const (
	Bold   Style = "1"
	Faint  Style = "2"
	Red    Style = "1;31"
	Green  Style = "1;32"
	Yellow Style = "1;33"
	Cyan   Style = "1;36"
)

// A Palette colours text if it is true.
type Palette bool

// PaletteFor colours text on a terminal, unless NO_COLOR is set.
func PaletteFor(stream any) Palette {
	return Palette(os.Getenv("NO_COLOR") == "" && obeysSequences(stream))
}

// Paint returns text in a style.
func (p Palette) Paint(style Style, text string) string {
	if !p || text == "" {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// Is reports whether a reader or writer is a terminal.
func Is(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func obeysSequences(stream any) bool {
	return os.Getenv("TERM") != "dumb" && Is(stream) && enableSequences(stream.(*os.File))
}
