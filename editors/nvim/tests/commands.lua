local t = require("support")

local function health()
  vim.cmd("silent checkhealth minipy")
  return t.text()
end

---Runs `body` with the configuration that a user would give, and a server of its own.
local function with_config(config, body)
  local usual = vim.lsp.config.minipy
  vim.fn.writefile({}, "minipy.toml")
  vim.lsp.config("minipy", config)
  local has_passed, cause = pcall(body)
  vim.lsp.config.minipy = usual
  assert(has_passed, cause)
end

t.test(":MinipyRun saves, runs and reads input, whatever the file's name", function()
  local name = [[-l'été "2" $(x) %.py]]
  t.open("./" .. name, { "name = input('Name? ')" })
  t.keys("oprint('Hello', name.upper())<Esc>")
  vim.cmd("silent MinipyRun")
  t.sees(t.text, "Name?")
  vim.fn.chansend(vim.bo.channel, "zoé\r")
  t.sees(t.text, "Hello ZOÉ")
  t.equal(#vim.fn.readfile(name), 2)
end)

t.test(":MinipyRun takes over from a program that still runs", function()
  t.open("a.py", { "input('first')" })
  vim.cmd("silent MinipyRun")
  t.sees(t.text, "first")
  local job = vim.bo.channel
  vim.cmd("stopinsert | wincmd p")
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { "print('second')" })
  vim.cmd("silent MinipyRun")
  t.sees(t.text, "second")
  t.equal(#vim.api.nvim_list_wins(), 2)
  assert(vim.fn.jobwait({ job }, 10000)[1] ~= -1, "the first program still runs")
end)

t.test(":MinipyRun runs a buffer with no name, and passes options on", function()
  vim.cmd("set filetype=lse")
  t.keys("i6 * 7<Esc>")
  vim.cmd("MinipyRun --machine --steps")
  t.sees(t.text, "build 6")
  t.sees(t.text, "\n42")
end)

t.test(":MinipyRun saves the turtle's drawing", function()
  t.open("line.py", { "import turtle", "turtle.forward(50)" })
  vim.cmd("silent MinipyRun")
  t.sees(t.text, "line.svg")
  t.equal(vim.fn.filereadable("line.svg"), 1)
end)

t.test("the dialect's setting reaches the server and :MinipyRun", function()
  with_config({ settings = { minipy = { dialect = "course" } } }, function()
    t.open("a.py", { "print(7 / 2 * 1000 + 1)" })
    t.sees(t.diagnostics, "[1:8 ")
    vim.cmd("silent MinipyRun")
    t.sees(t.text, "3001")
  end)
end)

t.test(":MinipyShow opens each stage of the unsaved text, in one window", function()
  t.open("a.py", { "x = 1" })
  t.keys("oprint(x + 41)<Esc>")
  for arguments, wanted in
    vim.spairs({
      tokens = "NEWLINE",
      scopes = "Global(",
      types = "int",
      typing = "⊢",
      derivation = "Binop",
      ast = "41",
      ["ast latex"] = "\\documentclass",
    })
  do
    vim.cmd("MinipyShow " .. arguments)
    t.sees(t.elsewhere, wanted)
  end
  t.equal(#vim.api.nvim_list_wins(), 2)
end)

t.test(":MinipyShow takes a line and a depth", function()
  t.open("a.py", { "x = 1 + 2", "print(x)" })
  for _, command in ipairs({ "2MinipyShow derivation", "1MinipyShow derivation 1" }) do
    vim.cmd(command)
    t.sees(t.elsewhere, command:find("^2") and "print(x)" or "Assign")
    t.equal(t.elsewhere():find("Binop"), nil)
  end
end)

t.test(":MinipyShow hands a page to the browser", function()
  t.open("a.py", { "print(1 + 2)" })
  local open, page = vim.ui.open, ""
  vim.ui.open = function(path)
    page = table.concat(vim.fn.readfile(path))
  end
  vim.cmd("MinipyShow derivation html")
  vim.ui.open = open
  assert(page:find("^<!DOCTYPE html>.*Binop"), page)
end)

t.test("the commands say why they cannot", function()
  vim.cmd("MinipyRun")
  t.sees(t.notices, "only a Python or an LSE program")
  vim.cmd("MinipyShow ast")
  t.sees(t.notices, "not attached")
  t.open("a.py", { "print(1)" })
  vim.cmd("MinipyShow tree")
  t.sees(t.notices, "`tree` is not one of tokens")
end)

t.test("the commands complete their words", function()
  t.equal(vim.fn.getcompletion("MinipyShow der", "cmdline"), { "derivation" })
  t.equal(vim.fn.getcompletion("MinipyShow ast d", "cmdline"), { "dot" })
  t.equal(vim.fn.getcompletion("MinipyRun --st", "cmdline"), { "--steps" })
end)

t.test(":checkhealth finds the binary and the server", function()
  t.open("a.py", { "print(1)" })
  t.sees(health, "OK minipy ")
  t.sees(t.text, "The server is running")
end)

t.test(":checkhealth says what to do without a binary", function()
  with_config({ cmd = { "no-minipy-here", "lsp" } }, function()
    t.sees(health, "ERROR `no-minipy-here` was not found")
    t.sees(t.text, "put its folder on the PATH")
  end)
end)

t.test("the help page opens, and its tags are up to date", function()
  vim.cmd.help(":MinipyShow")
  t.sees(vim.api.nvim_get_current_line, "*:MinipyShow*")
  local doc = t.root .. "/editors/nvim/doc/"
  assert(vim.uv.fs_copyfile(doc .. "minipy.txt", "minipy.txt"))
  vim.cmd.helptags(".")
  t.equal(vim.fn.readfile("tags"), vim.fn.readfile(doc .. "tags"))
end)
