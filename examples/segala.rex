# A Segala system: before each attempt, a scheduler picks a channel that loses messages at its own rate.
# A word's value is the range of the chance that the message has arrived.
theory convex
alphabet send

let waiting = send.((<9/10>.arrived + <1/10>.waiting) ⊕ (<1/2>.arrived + <1/2>.waiting))
let arrived = send.arrived + ε

assert waiting on "send" = <1/2> ⊕ <9/10>
assert waiting on "send send" = <3/4> ⊕ <99/100>
assert <2>.(waiting ⊕ arrived) ~ <2>.arrived ⊕ <2>.waiting
