package engine

import (
	"context"

	"github.com/rexls/rexls/engine/internal/budget"
)

// A Budget bounds a piece of work in steps, and its memory in proportion.
type Budget int64

const (
	// Unlimited lifts the bound.
	Unlimited Budget = 0
	// DefaultBudget gives up within a few seconds and 1 GB.
	DefaultBudget Budget = budget.Default
)

// ErrBudget says that the engine gave up. A larger budget may give an answer.
var ErrBudget = budget.ErrSpent

// A LimitError says that input or a result is past a stated limit, which no budget lifts.
type LimitError = budget.LimitError

func (b Budget) meter(ctx context.Context) *budget.Meter { return budget.New(ctx, int64(b)) }

// lettersPerBudget is the length of word that earns a further whole budget: reading a long word is not a search.
const lettersPerBudget = 1_000_000

func (b Budget) forWord(w Word) Budget { return max(b, b*Budget(1+len(w)/lettersPerBudget)) }
