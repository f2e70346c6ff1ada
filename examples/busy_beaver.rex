# The four-state busy beaver, 1RB1LB_1LA0LC_1RZ1LD_1RD0RA. It halts after 107 steps, leaving 13 ones.
# Watch it with: rexls trace examples/busy_beaver.rex ""
theory tape(0, 1)
alphabet unused

let A = unused.∅ ⋔ τ.rd(0: wr[1].mv[1].B, 1: wr[1].mv[-1].B) ⋔ ⊥
let B = unused.∅ ⋔ τ.rd(0: wr[1].mv[-1].A, 1: wr[0].mv[-1].C) ⋔ ⊥
let C = unused.∅ ⋔ τ.rd(0: wr[1].mv[1].Z, 1: wr[1].mv[-1].D) ⋔ ⊥
let D = unused.∅ ⋔ τ.rd(0: wr[1].mv[1].D, 1: wr[0].mv[1].A) ⋔ ⊥
let Z = unused.∅ ⋔ ⊤

assert A accepts ""
