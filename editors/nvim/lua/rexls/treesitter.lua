local M = {}

--- Whether a compiled parser is on the runtime path.
function M.has_parser()
  return #vim.api.nvim_get_runtime_file('parser/rexls.*', false) > 0
end

--- Highlights a buffer with tree-sitter if there is a parser; else syntax/rex.vim does it.
function M.start(buffer)
  if not M.has_parser() then
    return
  end
  if vim.treesitter.start then
    vim.treesitter.start(buffer, 'rexls')
  else
    require('vim.treesitter.highlighter').new(vim.treesitter.get_parser(buffer, 'rexls'))
  end
end

--- Compiles the parser of the checkout that the plugin is in, into the user's data folder.
function M.build()
  local this_file = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p'))
  local sources = vim.fn.fnamemodify(this_file, ':h:h:h:h:h') .. '/grammar/src'
  local folder = vim.fn.stdpath('data') .. '/site/parser'
  local compiler = vim.env.CC or 'cc'
  local function fail(reason)
    vim.notify('rexls: cannot build the parser: ' .. reason, vim.log.levels.ERROR)
  end
  if vim.fn.isdirectory(sources) == 0 then
    return fail(sources .. ' is missing; the plugin must be in a whole checkout of rexls')
  end
  if vim.fn.executable(compiler) == 0 then
    return fail(('there is no C compiler %q; set $CC'):format(compiler))
  end

  vim.fn.mkdir(folder, 'p')
  -- Writing over a library that is loaded would crash Neovim, so it is replaced by renaming.
  local fresh, library = folder .. '/.rexls.new', folder .. '/rexls.so'
  local output = vim.fn.system({
    compiler, '-shared', '-fPIC', '-O2', '-I', sources, '-o', fresh, sources .. '/parser.c',
  })
  if vim.v.shell_error ~= 0 then
    return fail(output)
  end
  local renamed, reason = vim.loop.fs_rename(fresh, library)
  if not renamed then
    return fail(reason)
  end
  vim.notify('rexls: built ' .. library .. '; restart Neovim to use it')
end

return M
