# Valence automata: a run counts only if it multiplies out to the identity of each monoid.
theory nondet ⊗ polycyclic(g) ⊗ counter
alphabet up, down

# In the polycyclic monoid order matters: never below the start, and back there at the end.
let hills = (up.mul[g] + down.inv[g])*

# A counter is blind, and may go negative on the way.
let level = (up.add[1] + down.add[-1])*

assert hills accepts "up up down down", "up down up down"
assert hills rejects "down up"
assert level accepts "down up"
assert hills <= level upto 12
assert hills <= ε + up._*.down
assert mul[g].inv[g].hills ~ hills
