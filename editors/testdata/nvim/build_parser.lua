local t = ...

t.contains(t.health(), ':RexlsBuildParser')
vim.cmd('RexlsBuildParser')
t.equal(vim.fn.filereadable(vim.fn.stdpath('data') .. '/site/parser/rexls.so'), 1)
