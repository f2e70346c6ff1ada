if vim.lsp.enable and require('rexls').enabled('lsp') then
  vim.lsp.enable('rexls')
end

if vim.treesitter.language.register then
  vim.treesitter.language.register('rexls', 'rex')
end

vim.api.nvim_create_user_command('RexlsBuildParser', function()
  require('rexls.treesitter').build()
end, { desc = 'Compile the tree-sitter parser for .rex files' })
