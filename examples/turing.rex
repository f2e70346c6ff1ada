# A Turing machine for palindromes. It writes its input on the tape, and then works in silent steps.
theory tape(Blank, A, B)
alphabet a, b

let start = a.wr[A].mv[1].start ⋔ b.wr[B].mv[1].start ⋔ τ.mv[-1].rewind ⋔ ⊥

# Go to the first symbol, erase it, and remember it in the state.
let rewind = _.∅ ⋔ τ.rd(Blank: mv[1].take, _: mv[-1].rewind) ⋔ ⊥
let take = _.∅ ⋔ τ.rd(Blank: ε, A: wr[Blank].mv[1].carry_a, B: wr[Blank].mv[1].carry_b) ⋔ ⊥

# Carry it to the far end, and erase its match.
let carry_a = _.∅ ⋔ τ.rd(Blank: mv[-1].rd(B: ∅, _: erase), _: mv[1].carry_a) ⋔ ⊥
let carry_b = _.∅ ⋔ τ.rd(Blank: mv[-1].rd(A: ∅, _: erase), _: mv[1].carry_b) ⋔ ⊥
let erase = wr[Blank].mv[-1].rewind

assert start accepts "", "a", "abba", "babab"
assert start rejects "ab", "abab"
assert mv[1].mv[-1].start ~ start
