if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.bo.commentstring = '# %s'
vim.bo.comments = ':#'
vim.cmd('setlocal formatoptions-=t formatoptions+=cr')
vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions<'

local buffer = vim.api.nvim_get_current_buf()
if require('rexls').enabled('treesitter') then
  require('rexls.treesitter').start(buffer)
end
if require('rexls').enabled('lsp') then
  require('rexls.server').attach(buffer)
end
