# A transducer that adds one to a binary numeral, least significant digit first.
theory nondet ⊗ writer(0, 1)
alphabet 0, 1

let copy = (0.emit[0] + 1.emit[1])*
let increment = (1.emit[0])*.(0.emit[1].copy + emit[1])

assert increment on "110" = emit[0].emit[0].emit[1]
assert increment on "1" = emit[0].emit[1]
assert increment == 1.emit[0].increment + 0.emit[1].copy + emit[1]
