local t = ...

t.open('a.rex', {
  'import "lib.rex" as lib',
  "let music = μx.'#'.<1/2>.letter⋔s::push[A].εx + ε.update[on].q1 # why",
  [[assert mux on "\n" = 17 <+> re"a"]],
})

for text, group in pairs({
  ['import'] = 'rexKeyword', ['as lib'] = 'rexKeyword', ['on "'] = 'rexKeyword', ['μx'] = 'rexKeyword',
  ['music'] = 'rexDefined', ['push'] = 'rexOperation', ['s::'] = 'rexQualifier',
  ['letter'] = 'rexName', ['mux'] = 'rexName', ['εx'] = 'rexName', ['on]'] = 'rexName', ['1 #'] = 'rexName',
  ["#'"] = 'rexSymbol', ['lib.rex'] = 'rexWord', ['\\n'] = 'rexEscape', ['re"'] = 'rexRegex',
  ['1/2'] = 'rexWeight', ['17'] = 'rexNumber', ['ε.'] = 'rexConstant',
  ['⋔'] = 'rexOperator', ['<+>'] = 'rexOperator', ['why'] = 'rexComment',
}) do
  local line, column = t.find(text)
  t.equal({ text, vim.fn.synIDattr(vim.fn.synID(line + 1, column + 1, true), 'name') }, { text, group })
end
