-- Neovim takes .rex for REXX. In 0.7 neither :setfiletype nor vim.filetype.add overrides that,
-- so the option is set outright.
vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  group = vim.api.nvim_create_augroup('rexls_filetype', {}),
  pattern = '*.rex',
  callback = function(event)
    local first_line = vim.api.nvim_buf_get_lines(event.buf, 0, 1, false)[1] or ''
    local is_rexx = first_line:match('^%s*/%*') or first_line:match('^#!.*rexx')
    if require('rexls').enabled('filetype') and not is_rexx then
      vim.bo[event.buf].filetype = 'rex'
    end
  end,
})
