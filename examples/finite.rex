# A nondeterministic finite automaton, and one language spelled in three ways.
theory nondet
alphabet a, b

# Equations: one state a line, with a branch for each letter and then its output.
let q0 = a.(q0 + q1) ⋔ b.q0 ⋔ ⊥
let q1 = a.q2 ⋔ b.q2 ⋔ ⊥
let q2 = _.∅ ⋔ ⊤

# A fixpoint.
let fix = μx. a.x + b.x + a.(a + b)

# A rational expression: the last letter but one is a.
let rational = _*.a._

assert q0 accepts "ab", "bbaa"
assert q0 rejects "", "aba"
assert q0 == fix
assert q0 == rational
assert q0 == re"[ab]*a[ab]"
assert a*.a.b <= q0
assert q0 != _*.a.b
