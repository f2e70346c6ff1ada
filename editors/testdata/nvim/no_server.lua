local t = ...

local messages = {}
vim.notify = function(message)
  table.insert(messages, message)
end

t.open('a.rex', { 'alphabet a' })
t.open('b.rex', { 'alphabet a' })
t.equal(#messages, 1)
t.contains(messages[1], ('cannot run "%s/missing"'):format(vim.env.HOME))
t.contains(t.health(), 'go install')
