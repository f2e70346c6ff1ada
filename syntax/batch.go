package syntax

import (
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/rexls/rexls/syntax/internal/cst"
)

const (
	// statementsPerWorker is the least that is worth a parser and a thread of its own.
	statementsPerWorker = 500

	// batchSize is how many bytes of short statements go to the parser at once, since a call
	// costs a fifth as much as a line does. Text so short is within every limit.
	batchSize = 2000
)

// parseAll fills in statements that have only their Text.
func parseAll(statements []Placed) {
	if len(statements) == 0 {
		return
	}
	share := max(statementsPerWorker, len(statements)/runtime.GOMAXPROCS(0)+1)
	own := min(share, len(statements))
	var workers sync.WaitGroup
	for others := range slices.Chunk(statements[own:], share) {
		workers.Go(func() { parseInBatches(others) })
	}
	parseInBatches(statements[:own])
	workers.Wait()
}

func parseInBatches(statements []Placed) {
	parser := cst.NewParser()
	defer parser.Close()
	for len(statements) > 0 {
		count, size := 1, len(statements[0].Text)
		for ; count < len(statements) && size+len(statements[count].Text) < batchSize; count++ {
			size += len(statements[count].Text)
		}
		for _, p := range parseTogether(parser, statements[:count]) {
			p.set(readStatement(parser, draft{text: p.Text}))
		}
		statements = statements[count:]
	}
}

// parseTogether fills in the statements of a batch that has no error, and returns those that
// must be parsed alone.
func parseTogether(parser *cst.Parser, batch []Placed) []Placed {
	if len(batch) == 1 {
		return batch
	}
	texts := make([]string, len(batch))
	for i, p := range batch {
		texts[i] = p.Text
	}
	nodes, ok := parser.TryParse(strings.Join(texts, "\n"))
	if !ok {
		return batch
	}
	var start uint32
	for i, p := range batch {
		end, count := start+uint32(len(p.Text)), 0
		for ; count < len(nodes) && nodes[count].Start < end; count++ {
			nodes[count].Start -= start
			nodes[count].End -= start
		}
		if count == 0 || nodes[0].End != end-start {
			return batch[i:]
		}
		s, ok := build(draft{text: p.Text}, nodes[:count])
		if !ok {
			return batch[i:]
		}
		p.set(s)
		nodes, start = nodes[count:], end+1
	}
	return nil
}

// set gives s all that was parsed from its Text.
func (s *Statement) set(parsed Statement) {
	parsed.Text = s.Text
	*s = parsed
}
