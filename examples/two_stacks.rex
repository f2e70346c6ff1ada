# aⁿbⁿcⁿ, which no single stack can check. The b's move the count from one stack to the other.
theory nondet ⊗ stack s(N) ⊗ stack t(N)
alphabet a, b, c

let abc = (a.s::push[N])*.(b.s::pop[N].t::push[N])*.s::empty.(c.t::pop[N])*.t::empty

assert abc accepts "", "abc", "aaabbbccc"
assert abc rejects "aabbc", "abbcc", "abcabc"
assert abc <= a*.b*.c* upto 15

# Operations on different stores commute.
assert s::push[N].t::push[N].abc ~ t::push[N].s::push[N].abc
