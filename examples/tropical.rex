# The cheapest run, in the min-plus semiring: how many letters must change to make a word alternate?
theory weighted(tropical)
alphabet a, b

let want_a = (a + <1>.b).want_b + ε
let want_b = (b + <1>.a).want_a + ε
let repairs = want_a + want_b

assert repairs on "abab" = 0
assert repairs on "aabab" = 1
assert repairs on "aaaa" = 2
assert repairs <= want_a
