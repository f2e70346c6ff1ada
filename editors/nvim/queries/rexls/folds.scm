[
  (definition)
  (operation)
  (law)
  (assertion)
  (parenthesized)
  (arguments)
] @fold
