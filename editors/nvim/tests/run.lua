-- Runs each test in an empty folder of its own. Started by editors/test.
package.path = vim.fs.abspath("editors/nvim/tests/?.lua") .. ";" .. package.path
local support = require("support")
for _, module in ipairs({ "editing", "commands", "filetypes" }) do
  require(module)
end

vim.o.report = 1000
vim.o.showmode = false
vim.notify = function(message)
  table.insert(support.notified, message)
end

local failed = 0
for _, test in ipairs(support.tests) do
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.fn.chdir(folder)
  support.notified = {}
  local has_passed, cause = pcall(test.body)
  failed = failed + (has_passed and 0 or 1)
  io.write(has_passed and ("ok      %s\n"):format(test.name) or ("FAILED  %s\n  %s\n"):format(test.name, cause))
  vim.cmd("stopinsert | silent! tabonly! | silent! only! | silent %bwipeout!")
end
io.write(("neovim: %d passed, %d failed\n"):format(#support.tests - failed, failed))
vim.cmd.cquit({ count = math.min(failed, 1) })
