package check

import (
	"context"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/syntax"
)

// A Claim is an assert statement.
type Claim struct {
	Index int // of the statement
	Span  syntax.Span
	file  *File
}

// Claims returns all the claims, in order, also those that cannot be decided for an error.
func (f *File) Claims() []Claim {
	var claims []Claim
	for i, s := range f.tree.Statements {
		if s.Kind == syntax.Assert {
			claims = append(claims, Claim{i, s.Span(), f})
		}
	}
	return claims
}

// Err returns an [*Error] if the claim, or something that it uses, has one. That error is among
// the file's diagnostics.
func (c Claim) Err() error {
	if c.file.usable(c.Index) {
		return nil
	}
	return c.file.errorOf(c.Index)
}

// A Question is a lowered claim. It belongs to one goroutine.
type Question struct {
	// Claim is for [engine.Decide]. Its words are in the order of the statement's.
	Claim engine.Claim
	// Left and Right are the sides. Right is the value of an on, and nil for accepts and rejects.
	Left, Right *Machine
	// Alphabet splits and joins the claim's words. Across files it is the union of theirs.
	Alphabet *engine.Alphabet
}

// Lower makes the claim's machines. An error is that of [Claim.Err].
func (c Claim) Lower() (*Question, error) { return c.LowerContext(context.Background()) }

// LowerContext is [Claim.Lower], but gives up with the error of ctx if that ends first.
func (c Claim) LowerContext(ctx context.Context) (*Question, error) {
	if err := c.Err(); err != nil {
		return nil, err
	}
	f, s := c.file, c.file.tree.Statements[c.Index]
	sides := f.units[c.Index].terms
	leftEnv := f.env.sideEnvironment(sides[0])
	left := newLowering(leftEnv)
	q := &Question{Claim: engine.Claim{Relation: relationOf(s.Statement)}, Left: c.side(ctx, left, 0), Alphabet: f.env.wordAlphabet(leftEnv)}
	if s.Right != nil {
		right := left
		if rightEnv := f.env.sideEnvironment(sides[sides[0].end]); s.Relation != syntax.On && rightEnv != leftEnv {
			right, q.Alphabet = newLowering(rightEnv), leftEnv.theory.Alphabet().Union(rightEnv.theory.Alphabet())
		}
		q.Right = c.side(ctx, right, sides[0].end)
		q.Claim.Right = q.Right.Machine
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	q.Claim.Left = q.Left.Machine
	for _, item := range s.Items {
		// The only error left is a letter that a foreign machine lacks, and then rejects.
		word, _ := q.Alphabet.Split(item.Text)
		q.Claim.Words = append(q.Claim.Words, relabel(word, q.Alphabet, q.Left.Theory().Alphabet()))
	}
	if s.Upto != nil {
		q.Claim.UpTo, q.Claim.Bounded = parseInteger(s.Upto.Text, MaxInteger)
	}
	return q, nil
}

func (c Claim) side(ctx context.Context, l *lowering, root int32) *Machine {
	f := c.file
	if side := f.units[c.Index].terms[root]; side.kind == importTerm {
		// A table is decided faster as it is than copied into terms.
		if file, _ := f.env.target(side.node); file.foreign != nil && f.tree.Statements[c.Index].Relation != syntax.On {
			return &Machine{Machine: file.foreign.machine()}
		}
	}
	t := l.translator(f, c.Index)
	return l.machineUnlessEnded(ctx, t.term(root))
}

// relabel writes a word of one alphabet in another.
func relabel(word engine.Word, from, to *engine.Alphabet) engine.Word {
	if from == to {
		return word
	}
	for i, letter := range word {
		if letter != engine.Foreign {
			word[i], _ = to.Letter(from.Letters()[letter])
		}
	}
	return word
}
