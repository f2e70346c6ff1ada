local M = {}

--- Whether a part of the plugin is on: it is, unless g:rexls_<part> is false or 0.
---@param part 'filetype'|'lsp'|'treesitter'
function M.enabled(part)
  local value = vim.g['rexls_' .. part]
  return value ~= false and value ~= 0
end

return M
