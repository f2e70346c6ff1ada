# An alternating automaton, in a theory of one's own: every request is granted sooner or later.
theory custom
alphabet request, grant
outputs F, T

op and(x, y) { T, T -> T; _, _ -> F }
op or(x, y) { F, F -> F; _, _ -> T }
law and(x, y) = and(y, x)
law or(x, and(x, y)) = x

let always = request.and(always, eventually) ⋔ grant.always ⋔ T
let eventually = request.eventually ⋔ grant.done ⋔ F
let done = _.done ⋔ T

# The same as a deterministic machine: the last letter is no request.
let idle = request.busy ⋔ grant.idle ⋔ T
let busy = request.busy ⋔ grant.idle ⋔ F

assert always on "request request grant" = T
assert always on "grant request" = F
assert always ~ idle
assert or(always, eventually) != done
