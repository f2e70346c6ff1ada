# The likeliest run of a hidden Markov model: a casino that sometimes swaps in a loaded coin.
theory weighted(viterbi)
alphabet h, t

let fair = <1/2>._.(<9/10>.fair + <1/10>.loaded) + ε
let loaded = (<3/4>.h + <1/4>.t).(<4/5>.loaded + <1/5>.fair) + ε

assert fair on "h" = 9/20
assert loaded on "hh" = 9/25
assert fair != loaded
