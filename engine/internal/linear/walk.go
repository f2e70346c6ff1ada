package linear

import (
	"slices"

	"github.com/rexls/rexls/engine/internal/budget"
)

// A walk spans the vectors that words lead to, breadth first, and stops at the first word whose
// weight is not zero. A word whose vector is in the space already needs no continuing, so there are
// no more words to try than states times letters.
type walk[T any] struct {
	*space[T]
	words   []word // of each vector of the basis
	next    int    // the first vector whose images are not yet in the space
	checked int    // all words up to this length have weight zero
	found   bool   // the word of vector next has another weight
}

type word struct{ prefix, letter, length int32 }

func newWalk[T any](m *budget.Meter, f field[T], s *system[T]) *walk[T] {
	w := &walk[T]{space: newSpace(m, f, s), checked: -1}
	w.add(w.one(), s.initial)
	if w.include() {
		w.words = append(w.words, word{})
	}
	return w
}

// closed reports whether the space holds the vectors of all words, and so all have weight zero.
func (w *walk[T]) closed() bool { return w.next == len(w.basis) && w.meter.Err() == nil }

// running reports whether there is more to learn about the words up to the given length.
func (w *walk[T]) running(upTo int) bool {
	return w.meter.Err() == nil && !w.found && !w.closed() && w.checked < upTo
}

// advance weighs the next vector and adds its images. The vector differs from that of its word by
// a factor and by earlier vectors, whose weight is zero.
func (w *walk[T]) advance() {
	length := w.words[w.next].length
	w.images(w.basis[w.next], func(letter int32) bool {
		if letter == endOfWord {
			_, nonzero := w.take()
			w.found = nonzero && w.meter.Err() == nil
		} else if w.include() {
			w.words = append(w.words, word{int32(w.next), letter, length + 1})
		}
		return !w.found && w.meter.Err() == nil
	})
	if w.found || w.meter.Err() != nil {
		return
	}
	if w.next++; w.next == len(w.words) || w.words[w.next].length > length {
		w.checked = int(length)
	}
}

// witness spells the word that was found.
func (w *walk[T]) witness() []int32 {
	letters := []int32{}
	for at := w.words[w.next]; at.length > 0; at = w.words[at.prefix] {
		letters = append(letters, at.letter)
	}
	slices.Reverse(letters)
	return letters
}

// whileCheap advances for as long as the vectors are short and their numbers small. On the small or
// sparse automata that people write, that is to the end.
func (w *walk[T]) whileCheap(upTo int) {
	start := w.meter.Used()
	for w.running(upTo) {
		visited := w.next * (1 + w.size()/max(w.states, 1))
		if w.meter.Used()-start > int64(cheapSteps+cheapStepsPerTerm*min(visited, cheapTermsPerVector*w.next)) {
			return
		}
		w.advance()
	}
}
