# A Moore machine: a traffic light that a pedestrian can ask to change.
theory moore
alphabet tick, press
outputs green, amber, red

let go = tick.go ⋔ press.asked ⋔ green
let asked = tick.slowing ⋔ press.asked ⋔ green
let slowing = tick.stop ⋔ press.slowing ⋔ amber
let stop = tick.go ⋔ press.stop ⋔ red

assert go on "tick tick" = green
assert go on "press tick tick" = red
assert go != asked
assert asked ~ tick.slowing ⋔ press.asked ⋔ green
