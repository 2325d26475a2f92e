-- :checkhealth minipy
local server = require("minipy.server")

local M = {}

local PATIENCE_MS = 20000
local ADVICE = {
  "Install minipy, and put its folder on the PATH: see :help minipy-setup",
  'Or name it: vim.lsp.config("minipy", { cmd = { "/path/to/minipy", "lsp" } })',
}

local function check_binary()
  local binary = server.binary()
  if not binary then
    return vim.health.error(("`%s` was not found"):format(server.command()), ADVICE)
  end
  local has_started, process = pcall(vim.system, { binary, "--version" })
  local version = has_started and process:wait(PATIENCE_MS).stdout or ""
  if vim.startswith(version, "minipy ") then
    vim.health.ok(("%s at %s"):format(vim.trim(version), binary))
  else
    vim.health.error(("%s does not answer as minipy does"):format(binary), ADVICE)
  end
end

local function check_server()
  local clients = vim.lsp.get_clients({ name = "minipy" })
  for _, client in ipairs(clients) do
    vim.health.ok(("The server is running, for %d buffer(s)"):format(vim.tbl_count(client.attached_buffers)))
  end
  -- `is_enabled` came with Neovim 0.11.2.
  if vim.lsp.is_enabled and not vim.lsp.is_enabled("minipy") then
    vim.health.warn("The server is not enabled", 'Add vim.lsp.enable("minipy") to init.lua')
  elseif #clients == 0 then
    vim.health.info("The server is not running: it starts with the first file that it serves")
  end
end

function M.check()
  vim.health.start("minipy")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("This plugin needs Neovim 0.11 or later")
  end
  check_binary()
  check_server()
end

return M
