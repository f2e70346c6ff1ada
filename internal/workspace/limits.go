package workspace

import "github.com/rexls/rexls/syntax"

const (
	// MaxFileSize bounds what is read from disk or standard input. Benchmark
	// automata are far larger than any .rex file, which syntax.MaxFileSize bounds.
	MaxFileSize = max(256<<20, syntax.MaxFileSize)

	// MaxImportDepth bounds a chain of imports. Libraries of machines are two or three deep.
	MaxImportDepth = 64

	// claimBytes is the memory that a claim may take under the default budget.
	claimBytes = 1 << 30

	// tokenBytes is the memory that a token takes while it is parsed and checked, at its worst: in one long sum.
	tokenBytes = 220

	// maxParallelClaims bounds memory on a machine with many cores.
	maxParallelClaims = 8

	// maxShownCharacters bounds a word or a value within a message. JSON has them whole.
	maxShownCharacters = 400
)
