# Rabin's probabilistic automaton. A word's probability is the word, read backwards, as a binary fraction.
theory weighted(prob)
alphabet 0, 1
cutpoint 2/3

let low = 0.low ⋔ 1.(<1/2>.low + <1/2>.high) ⋔ ∅
let high = 0.(<1/2>.low + <1/2>.high) ⋔ 1.high ⋔ ε

assert low on "011" = 3/4
assert low accepts "11", "1101"
assert low rejects "1", "101"
assert low == _*.<1/2>.1.(<1/2>._)*

# Von Neumann's trick: toss a biased coin twice, in silence, until the tosses differ.
let unbiased = μx. τ.(<2/9>.0 + <2/9>.1 + <5/9>.x)

assert unbiased == <1/2>._
