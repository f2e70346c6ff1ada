// Package cst runs the tree-sitter parser and hands its results over as plain Go data.
package cst

// #include "cst.h"
import "C"

import (
	"context"
	"strings"
	"unsafe"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/rexls/rexls/grammar"
)

// A Node is a named node of the grammar. In a list, its Children follow it in preorder.
type Node struct{ Symbol, Start, End, Children uint32 }

// SymbolNames returns the grammar's name for each value of [Node.Symbol].
func SymbolNames() []string {
	language := sitter.NewLanguage(grammar.Language())
	names := make([]string, language.SymbolCount())
	for i := range names {
		names[i] = language.SymbolName(sitter.Symbol(i))
	}
	return names
}

// A Parser holds C memory until it is closed. It is not for concurrent use.
type Parser struct {
	parser *sitter.Parser
	nodes  []Node
}

// NewParser returns a parser of .rex text.
func NewParser() *Parser {
	parser := sitter.NewParser()
	parser.SetLanguage(sitter.NewLanguage(grammar.Language()))
	return &Parser{parser: parser, nodes: make([]Node, 256)}
}

// Close frees the parser.
func (p *Parser) Close() { p.parser.Close() }

// Error recovery can take quadratic time, so a parse is stopped once it has taken several times
// as long as one of valid text would. That changes no result: such text is then looked at again.
const (
	patienceMicros        = 1000
	patienceMicrosPerByte = 4
)

// Parse returns the nodes of text, which are valid until the next call, or else false and the
// offset at which the last token that fits the grammar ends.
func (p *Parser) Parse(text string) (nodes []Node, stuck int, ok bool) {
	if nodes, ok = p.TryParse(text); ok {
		return nodes, 0, true
	}
	return p.ParseDoubtful(text)
}

// TryParse is the quick half of Parse. If it fails, text most likely has an error.
func (p *Parser) TryParse(text string) ([]Node, bool) {
	return p.parseWithin(text, patienceMicros+patienceMicrosPerByte*len(text))
}

// ParseDoubtful is Parse for text that is likely to have an error.
func (p *Parser) ParseDoubtful(text string) (nodes []Node, stuck int, ok bool) {
	p.parser.SetOperationLimit(0)
	data := (*C.char)(unsafe.Pointer(unsafe.StringData(text)))
	first := C.rexls_first_error((*C.TSParser)(handle(p.parser)), data, C.uint32_t(len(text)))
	if !first.found {
		nodes, ok = p.parseWithin(text, 0)
		return nodes, 0, ok
	}
	for range first.row {
		stuck += strings.IndexByte(text[stuck:], '\n') + 1
	}
	return nil, stuck + int(first.column), false
}

func (p *Parser) parseWithin(text string, micros int) ([]Node, bool) {
	p.parser.SetOperationLimit(micros)
	// A context that can be cancelled may poison the parser. The bytes are only copied.
	tree, err := p.parser.ParseCtx(context.Background(), nil, unsafe.Slice(unsafe.StringData(text), len(text)))
	if err != nil {
		p.parser.Reset()
		return nil, false
	}
	defer tree.Close()
	for {
		out := (*C.FlatNode)(unsafe.Pointer(&p.nodes[0]))
		count := int(C.rexls_flatten((*C.TSTree)(handle(tree.BaseTree)), out, C.uint32_t(len(p.nodes))))
		if count <= len(p.nodes) {
			return p.nodes[:max(count, 0)], count >= 0
		}
		p.nodes = make([]Node, count)
	}
}
