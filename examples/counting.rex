# Weighted automata over the natural numbers count runs.
theory weighted(nat)
alphabet 0, 1

# One run for each 1 in the word.
let ones = _*.1._*

# Each 1 doubles for every digit after it, so this is the word's value as a binary numeral.
let binary = _*.1.(<2>._)*

# The ways to tile a row with squares and dominoes: the Fibonacci numbers.
let tilings = (0 + 0.0)*

assert ones on "10110" = 3
assert binary on "10110" = 22
assert tilings on "0000000" = 21
assert ones == 0*.1._* + 0*.1.ones
assert ones <= binary upto 10
