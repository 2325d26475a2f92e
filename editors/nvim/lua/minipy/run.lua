-- :MinipyRun
local server = require("minipy.server")

local M = {}

local EXTENSIONS = { python = ".py", lse = ".lse" }

---The window of the last run, which the next one takes over.
local last = { window = -1, buffer = -1 }

---Saves the buffer. It is copied if it has no file, or one whose name would give minipy another language.
---@param extension string
---@return string? path, string? complaint
local function on_disk(extension)
  local path = vim.api.nvim_buf_get_name(0)
  if path ~= "" and vim.bo.buftype == "" then
    local is_saved, cause = pcall(vim.cmd.update)
    if not is_saved then
      return nil, cause
    end
    if vim.uv.fs_stat(path) and (extension == ".lse") == vim.endswith(path:lower(), ".lse") then
      return path
    end
  end
  path = vim.fn.tempname() .. extension
  vim.fn.writefile(vim.api.nvim_buf_get_lines(0, 0, -1, true), path)
  return path
end

local function open_window()
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.bo[buffer].bufhidden = "wipe"
  if vim.api.nvim_win_is_valid(last.window) and vim.api.nvim_win_get_buf(last.window) == last.buffer then
    vim.api.nvim_win_close(last.window, true)
  end
  local height = math.max(5, math.floor(vim.o.lines / 3))
  last =
    { window = vim.api.nvim_open_win(buffer, true, { split = "below", win = -1, height = height }), buffer = buffer }
end

---@param call vim.api.keyset.create_user_command.command_args
---@return string? complaint
function M.execute(call)
  local extension = EXTENSIONS[vim.bo.filetype]
  if not extension then
    return "only a Python or an LSE program can be run"
  end
  local binary, missing = server.binary()
  if not binary then
    return missing
  end
  local path, unsaved = on_disk(extension)
  if not path then
    return unsaved
  end
  local command = { binary, "run", unpack(call.fargs) }
  -- The binary cannot see the editor's setting, so the server says which dialect holds.
  local answer = server.execute("minipy.dialect", {})
  if answer and not call.args:find("--dialect", 1, true) then
    vim.list_extend(command, { "--dialect", answer.dialect })
  end
  vim.list_extend(command, { "--", vim.fn.fnamemodify(path, ":.") })
  open_window()
  vim.fn.jobstart(command, { term = true })
  vim.cmd.startinsert()
end

---@return string[]
function M.words()
  return { "--dialect", "--drawing", "--machine", "--max-memory", "--max-seconds", "--steps" }
end

return M
