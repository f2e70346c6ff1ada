local t = ...

-- The budget of one step is too small for this claim.
t.open('a.rex', { 'alphabet a, b', 'assert (a + b)* == (a*.b*)*' })
t.await('unknown verdict', function()
  return vim.inspect(vim.diagnostic.get(0)):find('assertion-unknown', 1, true)
end)
