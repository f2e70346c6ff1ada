# A deterministic pushdown automaton for two kinds of matching brackets.
theory stack(Round, Square)
alphabet '(', ')', '[', ']'

let matched = '('.push[Round].matched
            ⋔ '['.push[Square].matched
            ⋔ ')'.pop[Round].matched
            ⋔ ']'.pop[Square].matched
            ⋔ empty

assert matched accepts "", "([])[]"
assert matched rejects "(", "([)]"

# `==` starts from the empty stack, and `~` from every stack.
assert empty.matched == matched
assert empty.matched !~ matched
assert push[Round].pop[Round].matched ~ matched
