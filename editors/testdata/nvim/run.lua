-- Runs a test script with the helpers below, and ends Neovim with its result.
local t = {}

function t.equal(got, want)
  if not vim.deep_equal(got, want) then
    error(('got %s, want %s'):format(vim.inspect(got), vim.inspect(want)), 2)
  end
end

function t.contains(text, part)
  if not text:find(part, 1, true) then
    error(('no %q in:\n%s'):format(part, text), 2)
  end
end

function t.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), '\n')
end

--- Waits until get returns something, and returns that.
function t.await(what, get)
  local value
  vim.wait(60000, function()
    value = get()
    return value and true or false
  end, 20)
  return value or error(('still no %s in:\n%s\n%s'):format(what, t.text(), vim.inspect(vim.diagnostic.get(0))), 2)
end

function t.open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd('edit ' .. vim.fn.fnameescape(name))
end

--- Returns the line and the byte column, from 0, at which text is first found.
function t.find(text)
  for i, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, false)) do
    local column = line:find(text, 1, true)
    if column then
      return i - 1, column - 1
    end
  end
  error(('no %q in the buffer'):format(text), 2)
end

function t.health()
  vim.cmd('checkhealth rexls')
  return t.await('report', function()
    return t.text():find('tree%-sitter') and t.text()
  end)
end

t.clients = vim.lsp.get_clients or vim.lsp.get_active_clients

return function(script)
  local passed, failure = xpcall(function()
    assert(loadfile(script))(t)
    t.equal(vim.v.errmsg, '')
  end, debug.traceback)
  if not passed then
    io.stderr:write('\n', failure, '\n')
  end
  vim.cmd(passed and 'qall!' or 'cquit')
end
