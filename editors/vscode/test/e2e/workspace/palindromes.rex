theory nondet ⊗ stack(A, B)
alphabet a, b

# Pushes the first half, and guesses where it ends.
let first = a.push[A].first + b.push[B].first
  + _?.second

let second = a.pop[A].second + b.pop[B].second
  + empty

assert first accepts "abba", "abaaba"
assert first rejects "ab"
assert a.b.a <= first
