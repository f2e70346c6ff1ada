theory nondet
alphabet a, b

let q0 = a.q0 ⋔ b.q1 ⋔ ⊥
let q1 = a.q0 ⋔ b.q2 ⋔ ⊥
let q2 = a.q0 ⋔ b.q0 ⋔ ⊤

assert q0 accepts "bb", "abb"
assert q0 == (a + b)*.b.b
