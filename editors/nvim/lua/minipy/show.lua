-- :MinipyShow
local server = require("minipy.server")

local M = {}

local STAGES = { "tokens", "parse-tree", "ast", "scopes", "types", "typing", "derivation", "code" }
local FORMATS = { "text", "json", "dot", "latex", "html" }
local FILETYPES = { json = "json", dot = "dot", latex = "tex" }

---The options of `minipy show`. The server refuses the words that it does not know.
---@param call vim.api.keyset.create_user_command.command_args
---@return table<string, any>
local function options(call)
  local stage = call.fargs[1]
  local view = stage == "typing" and { what = "types", derivation = true } or { what = stage }
  view.line = call.range > 0 and call.line1 or nil
  for _, word in ipairs(vim.list_slice(call.fargs, 2)) do
    if word:match("^%d+$") then
      view.depth = tonumber(word)
    else
      view.format = word
    end
  end
  return view
end

---The window that holds the last view in this tab, or else a new one.
---@return integer
local function window_beside()
  local found = vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(window)
    return vim.b[vim.api.nvim_win_get_buf(window)].minipy_view
  end)
  return found or vim.api.nvim_open_win(0, false, { split = "right" })
end

---@param title string
---@param lines string[]
---@param filetype string?
local function open_beside(title, lines, filetype)
  local window, buffer = window_beside(), vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.api.nvim_win_set_buf(window, buffer)
  vim.api.nvim_buf_set_name(buffer, ("minipy://%d/%s"):format(buffer, title))
  vim.b[buffer].minipy_view = true
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].modifiable = false
  vim.bo[buffer].filetype = filetype or "text"
  vim.wo[window][0].wrap = false
  vim.keymap.set("n", "q", "<Cmd>close<CR>", { buffer = buffer })
end

---@param lines string[]
---@return string? complaint
local function open_in_browser(lines)
  local path = vim.fn.tempname() .. ".html"
  vim.fn.writefile(lines, path)
  local _, cause = vim.ui.open(path)
  return cause and ("open %s in a browser (%s)"):format(path, cause)
end

---@param call vim.api.keyset.create_user_command.command_args
---@return string? complaint
function M.execute(call)
  local view, complaint = server.execute("minipy.show", options(call))
  if not view then
    return complaint
  end
  local lines = vim.split(view.content, "\n", { trimempty = true })
  if view.format == "html" then
    return open_in_browser(lines)
  end
  open_beside(call.fargs[1], lines, FILETYPES[view.format])
end

---@param line string the command line so far
---@return string[]
function M.words(line)
  return line:match("Minipy%a*%s+%S+%s") and FORMATS or STAGES
end

return M
