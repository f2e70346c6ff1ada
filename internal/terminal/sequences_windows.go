package terminal

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableSequences asks the console to obey ANSI sequences, which it otherwise prints.
func enableSequences(console *os.File) bool {
	handle := windows.Handle(console.Fd())
	var mode uint32
	return windows.GetConsoleMode(handle, &mode) == nil &&
		windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
