package workspace

import (
	"fmt"

	"github.com/rexls/rexls/internal/memory"
	"github.com/rexls/rexls/syntax"
)

// CheckRoom returns an error for .rex text that a cap on memory leaves no room to parse.
// The parser cannot give up: it would end the process.
func CheckRoom(text string) error {
	mostTokens := memory.Room() / tokenBytes
	if int64(len(text)) <= mostTokens {
		return nil
	}
	var tokens int64
	for range syntax.Scan(text) {
		tokens++
	}
	if tokens <= mostTokens {
		return nil
	}
	return fmt.Errorf("the text needs about %d MB of memory, and this process may use %d MB", tokens*tokenBytes>>20, memory.Room()>>20)
}
