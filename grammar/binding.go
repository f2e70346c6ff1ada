// Package grammar is the tree-sitter parser of .rex files, generated from grammar.js.
package grammar

// #cgo CFLAGS: -std=c11 -I${SRCDIR}/src
// #include "src/parser.c"
import "C"

import (
	_ "embed"
	"unsafe"
)

// Go's build cache does not look at what C code includes, but does look at what Go code embeds.
// Nothing refers to the text, so the linker leaves it out.
//
//go:embed src/parser.c
var _ string

// Language returns the grammar as a TSLanguage pointer, of ABI 14.
func Language() unsafe.Pointer { return unsafe.Pointer(C.tree_sitter_rexls()) }
