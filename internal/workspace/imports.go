package workspace

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rexls/rexls/syntax"
)

// links are a node's imports. Every import on a cycle is refused, so the rest
// can be checked in any order, and the result does not depend on which file was
// asked for first.
type links struct {
	edges  []edge
	height int // the longest chain of imports from here

	// Tarjan's algorithm for strongly connected components.
	order, low int
	component  *node
}

type edge struct {
	written string
	to      *node
	refusal
}

// A refusal says why an import is not followed; it is zero if it is.
type refusal struct {
	reason  string
	isLimit bool
}

type linker struct {
	snapshot *Snapshot
	visited  int
	open     []*node
}

func (s *Snapshot) link(n *node) {
	s.linking.Lock()
	defer s.linking.Unlock()
	if n.component == nil {
		(&linker{snapshot: s}).visit(n)
	}
}

func (l *linker) visit(n *node) {
	l.visited++
	n.order, n.low = l.visited, l.visited
	base := len(l.open)
	l.open = append(l.open, n)
	for _, statement := range n.source.read().imports {
		to := l.snapshot.node(l.snapshot.resolveImport(n.source.path, statement.Body.Text))
		n.edges = append(n.edges, edge{written: statement.Body.Text, to: to})
		if to.order == 0 {
			l.visit(to)
		}
		if to.component == nil {
			n.low = min(n.low, to.low)
		}
	}
	if n.low < n.order {
		return
	}
	members := l.open[base:]
	l.open = l.open[:base]
	for _, member := range members {
		member.component = n
	}
	for _, member := range members {
		member.judgeEdges()
	}
}

func (n *node) judgeEdges() {
	for i := range n.edges {
		e := &n.edges[i]
		if err := e.to.source.err; err != nil {
			e.reason = fmt.Sprintf("cannot read %s: %v", syntax.QuoteWord(e.written), err)
			continue
		}
		if e.to.component == n.component {
			e.reason = cycleMessage(n, e.to)
			continue
		}
		n.height = max(n.height, e.to.height+1)
		if e.to.height >= MaxImportDepth {
			e.reason = fmt.Sprintf("imports are nested deeper than the limit of %d files", MaxImportDepth)
			e.isLimit = true
		}
	}
}

// cycleMessage names a shortest way from to back to from, if one is near.
func cycleMessage(from, to *node) string {
	name := func(n *node) string { return filepath.Base(n.source.path) }
	if from == to {
		return "import cycle: " + name(from) + " imports itself"
	}
	cameFrom := map[*node]*node{to: from}
	for queue := []*node{to}; len(queue) > 0 && cameFrom[from] == nil && len(cameFrom) < MaxImportDepth; queue = queue[1:] {
		for _, e := range queue[0].edges {
			if e.to.component == from.component && cameFrom[e.to] == nil {
				cameFrom[e.to], queue = queue[0], append(queue, e.to)
			}
		}
	}
	names := []string{name(from)}
	if cameFrom[from] == nil {
		names = append(names, "…", name(to))
	}
	for n := cameFrom[from]; n != nil && n != from; n = cameFrom[n] {
		names = append(names, name(n))
	}
	names = append(names, name(from))
	slices.Reverse(names)
	return "import cycle: " + strings.Join(names, " → ")
}
