theory nondet
alphabet a, b

let many = μx. ε + a.x
let word = abb
