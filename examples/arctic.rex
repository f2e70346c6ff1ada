# The heaviest run, in the max-plus semiring: the length of the longest block of a's.
theory weighted(arctic)
alphabet a, b

let longest = _*.(<1>.a)*._*

assert longest on "abaaab" = 3
assert longest on "bb" = 0
assert a on "b" = -inf
assert (<1>.a)* <= longest
