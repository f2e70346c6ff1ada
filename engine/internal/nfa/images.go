package nfa

import (
	"math/bits"
	"slices"
)

// images computes the successors of a set of states under all letters in one pass.
//
// A slot stands for one chunk of the successors under one letter. Only slots that some edge can
// fill exist, so there are no more of them than edges, however large the alphabet.
type images struct {
	first   []int32 // the parts of state s are parts[first[s]:first[s+1]]
	parts   []chunk // indexed by slot
	slots   []slot  // by letter, then by index
	filled  bitset  // the slots that are not zero
	touched []int32 // the words of filled that are not zero
	image   stateSet
}

type slot struct {
	letter, index int32
	bits          uint64
}

func newImages(g *graph) *images {
	im := &images{first: make([]int32, g.states+1), parts: make([]chunk, 0, len(g.edges))}
	letters := make([]int32, 0, len(g.edges))
	for s := range int32(g.states) {
		previous := edge{letter: -1}
		for _, e := range g.out(s) {
			if e.letter != previous.letter || e.to>>6 != previous.to>>6 {
				im.parts, letters = append(im.parts, chunk{index: e.to >> 6}), append(letters, e.letter)
			}
			im.parts[len(im.parts)-1].bits |= 1 << (e.to & 63)
			previous = e
		}
		im.first[s+1] = int32(len(im.parts))
	}
	im.assignSlots(letters, g.letters, (g.states+63)/64)
	im.filled = newBitset(len(im.slots))
	return im
}

// assignSlots replaces the index of each part, whose letter is given, by its slot.
func (im *images) assignSlots(letterOf []int32, letters, indices int) {
	if letters*indices <= len(im.parts) {
		// A slot for every pair costs no more than finding the pairs in use.
		im.slots = make([]slot, letters*indices)
		for i := range im.parts {
			part := &im.parts[i]
			number := letterOf[i]*int32(indices) + part.index
			im.slots[number] = slot{letter: letterOf[i], index: part.index}
			part.index = number
		}
		return
	}
	order := make([]int32, len(im.parts))
	for i := range order {
		order[i] = int32(i)
	}
	order = sortByKey(order, indices, func(i int32) int32 { return im.parts[i].index })
	for _, i := range sortByKey(order, letters, func(i int32) int32 { return letterOf[i] }) {
		s := slot{letter: letterOf[i], index: im.parts[i].index}
		if len(im.slots) == 0 || im.slots[len(im.slots)-1] != s {
			im.slots = append(im.slots, s)
		}
		im.parts[i].index = int32(len(im.slots) - 1)
	}
}

// sortByKey is a stable counting sort.
func sortByKey(items []int32, keys int, key func(int32) int32) []int32 {
	next := make([]int32, keys+1)
	for _, item := range items {
		next[key(item)+1]++
	}
	runningTotals(next)
	sorted := make([]int32, len(items))
	for _, item := range items {
		k := key(item)
		sorted[next[k]] = item
		next[k]++
	}
	return sorted
}

// collect gathers the successors of a set for drain, and returns the steps taken.
func (im *images) collect(set stateSet) int {
	work := 0
	slots, filled := im.slots, im.filled
	for state := range set.members() {
		parts := im.parts[im.first[state]:im.first[state+1]]
		work += 2 + len(parts)
		for _, part := range parts {
			slots[part.index].bits |= part.bits
			if filled[part.index>>6] == 0 {
				im.touched = append(im.touched, part.index>>6)
			}
			filled.add(part.index)
		}
	}
	return 1 + work/3
}

// drain yields what was collected, by letter. An image is only valid during its turn, and the loop
// must run to its end.
func (im *images) drain(yield func(letter int32, image stateSet) bool) {
	slices.Sort(im.touched)
	image, letter := im.image[:0], int32(0)
	for _, index := range im.touched {
		for word := im.filled[index]; word != 0; word &= word - 1 {
			s := &im.slots[index<<6|int32(bits.TrailingZeros64(word))]
			if s.letter != letter && len(image) > 0 {
				yield(letter, image)
				image = image[:0]
			}
			image, letter = append(image, chunk{s.index, s.bits}), s.letter
			s.bits = 0
		}
		im.filled[index] = 0
	}
	if len(image) > 0 {
		yield(letter, image)
	}
	im.image, im.touched = image, im.touched[:0]
}
