# Nondeterministic pushdown automata.
theory nondet ⊗ stack(A, B)
alphabet a, b

# Guesses where the middle is.
let palindrome = (a.push[A] + b.push[B])*._?.(a.pop[A] + b.pop[B])*.empty

# aⁿbⁿ
let anbn = (a.push[A])*.(b.pop[A])*.empty

assert palindrome accepts "", "abba", "babab"
assert palindrome rejects "ab", "aabb"

# Proved for all words: inclusion in a regular language, and equality of visibly pushdown machines.
assert palindrome <= ε + _ + a._*.a + b._*.b
assert anbn == ε + a.(a.push[B])*.(b.pop[B])*.empty.b upto 12
assert anbn == (a.push[B])*.(b.pop[B])*.empty
