local t = ...

t.open('a.rex', { 'theory nondet * stack(A)', 'alphabet a', 'let e = μx. a.push[A].x + ε', 'assert e accepts "a"' })
assert(require('vim.treesitter.highlighter').active[vim.api.nvim_get_current_buf()], 'no highlighter')

local root = vim.treesitter.get_parser(0, 'rexls'):parse()[1]:root()
local function captures(name)
  local query = (vim.treesitter.query.get or vim.treesitter.query.get_query)('rexls', name)
  local found = ' '
  for id, node in query:iter_captures(root, 0, 0, 9) do
    local line, column, _, end_column = node:range()
    found = ('%s%s=%s '):format(found, vim.fn.getline(line + 1):sub(column + 1, end_column), query.captures[id])
  end
  return found
end

for _, want in ipairs({
  'stack=type', 'e=function', 'μ=keyword', 'x=variable.parameter', 'push=function.call', 'A=constant',
  'ε=constant.builtin', 'accepts=keyword.operator', '"a"=string',
}) do
  t.contains(captures('highlights'), ' ' .. want .. ' ')
end
t.contains(captures('folds'), '+ ε=fold')
t.contains(captures('locals'), 'x=local.definition')

t.contains(t.health(), 'The tree-sitter parser and its queries load')
