-- The binary, and the server's own commands.
local M = {}

local PATIENCE_MS = 20000

---@return string name as the configuration gives it
function M.command()
  local cmd = vim.lsp.config.minipy.cmd
  return type(cmd) == "table" and cmd[1] or "minipy"
end

---@return string? path, string? complaint
function M.binary()
  local path = vim.fn.exepath(M.command())
  if path == "" then
    return nil, ("`%s` was not found: see :checkhealth minipy"):format(M.command())
  end
  return path
end

---Asks about the current buffer, and waits for the answer.
---@param command string
---@param options table<string, any>
---@return table? answer, string? complaint
function M.execute(command, options)
  -- Given 0 for the current buffer, the client would not send its pending changes first.
  local buffer = vim.api.nvim_get_current_buf()
  local client = vim.lsp.get_clients({ name = "minipy", bufnr = buffer })[1]
  if not client then
    return nil, "the server is not attached to this buffer: see :checkhealth minipy"
  end
  local argument = vim.tbl_extend("error", { uri = vim.uri_from_bufnr(buffer) }, options)
  local params = { command = command, arguments = { argument } }
  local response, cause = client:request_sync("workspace/executeCommand", params, PATIENCE_MS, buffer)
  if not response then
    return nil, "the server did not answer: " .. (cause or "it has stopped")
  end
  return response.result, response.err and response.err.message
end

return M
