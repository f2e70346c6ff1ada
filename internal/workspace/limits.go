package workspace

import "github.com/rexls/rexls/syntax"

const (
	// MaxFileSize bounds what is read from disk or standard input. Benchmark
	// automata are far larger than any .rex file, which syntax.MaxFileSize bounds.
	MaxFileSize = max(256<<20, syntax.MaxFileSize)

	// MaxImportDepth bounds a chain of imports. Libraries of machines are two or three deep.
	MaxImportDepth = 64

	// maxParallelClaims bounds memory on a machine with many cores: a claim may take 1 GB.
	maxParallelClaims = 8

	// maxShownCharacters bounds a word or a value within a message. JSON has them whole.
	maxShownCharacters = 400
)
