local rexls = require('rexls')
local server = require('rexls.server')

-- The functions moved in 0.8 and lost their prefix in 0.10.
local health = vim.health or require('health')
local function report(kind, ...)
  (health[kind] or health['report_' .. kind])(...)
end

local function check_server()
  if not rexls.enabled('lsp') then
    return report('info', 'The server is turned off by g:rexls_lsp')
  end
  local executable = server.executable()
  if not executable then
    return report('info', 'The server is started by a function of your own')
  end
  if vim.fn.executable(executable) == 0 then
    return report('error', ('Cannot run %q'):format(executable), { server.install_advice })
  end
  local version = vim.trim(vim.fn.system({ executable, 'version' }))
  if vim.v.shell_error ~= 0 then
    return report('error', ('`%s version` failed: %s'):format(executable, version), { server.install_advice })
  end
  report('ok', ('Server: %s (%s)'):format(version, vim.fn.exepath(executable)))
end

local function check_filetype()
  if rexls.enabled('filetype') then
    report('ok', '*.rex files get the filetype rex')
  else
    report('info', '*.rex files are left to REXX by g:rexls_filetype; use `:set filetype=rex`')
  end
end

local function check_parser()
  if not rexls.enabled('treesitter') then
    return report('info', 'Tree-sitter is turned off by g:rexls_treesitter')
  end
  if not require('rexls.treesitter').has_parser() then
    return report('info', 'No tree-sitter parser, so highlighting is by patterns; :RexlsBuildParser builds one')
  end
  local query = vim.treesitter.query
  local loaded, reason = pcall(query.get or query.get_query, 'rexls', 'highlights')
  if loaded then
    report('ok', 'The tree-sitter parser and its queries load')
  else
    report('error', 'The tree-sitter parser does not fit the queries: ' .. reason, { 'Run :RexlsBuildParser' })
  end
end

return {
  check = function()
    report('start', 'rexls')
    check_server()
    check_filetype()
    check_parser()
  end,
}
