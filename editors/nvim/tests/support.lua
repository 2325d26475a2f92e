local M = { root = vim.fn.getcwd(), tests = {} }

local PATIENCE_MS = 30000

function M.test(name, body)
  table.insert(M.tests, { name = name, body = body })
end

function M.equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

---Waits until `read` gives a text that holds `wanted`.
function M.sees(read, wanted)
  local function holds()
    return read():find(wanted, 1, true) ~= nil
  end
  if not vim.wait(PATIENCE_MS, holds, 20) then
    error(("never saw %q in %q"):format(wanted, read()), 2)
  end
end

function M.keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "mtx", false)
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

---The text of every window but the current one.
function M.elsewhere()
  local windows = vim.iter(vim.api.nvim_list_wins()):filter(function(window)
    return window ~= vim.api.nvim_get_current_win()
  end)
  return windows:map(vim.api.nvim_win_get_buf):map(M.text):join("\n")
end

---As in `[1:6 unknown-name]`, and `[]` if there is none.
function M.diagnostics()
  local function describe(diagnostic)
    return ("%d:%d %s"):format(diagnostic.lnum + 1, diagnostic.col, diagnostic.code)
  end
  return "[" .. vim.iter(vim.diagnostic.get(0)):map(describe):join(", ") .. "]"
end

function M.notices()
  return table.concat(M.notified, "\n")
end

function M.attached()
  M.sees(function()
    return #vim.lsp.get_clients({ name = "minipy", bufnr = 0 }) .. " client"
  end, "1 client")
end

function M.open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd.edit({ name, mods = { silent = true }, magic = { file = false, bar = false } })
  M.attached()
end

return M
