-- The server's features, through Neovim's own client.
local t = require("support")

local DOUBLE =
  { "def double(number):", '    """Twice as much."""', "    return number * 2", 'print("é😀", double(4))' }

t.test("a diagnostic appears and clears on typing", function()
  t.open("a.py", { "total = 1", "print(total)" })
  t.keys('oprint("é😀", totl)<Esc>')
  t.sees(t.diagnostics, "[2:16 unknown-name]")
  t.keys("hia<Esc>")
  t.sees(t.diagnostics, "[]")
end)

t.test("hover", function()
  t.open("a.py", DOUBLE)
  t.keys("GfdK")
  t.sees(t.elsewhere, "Twice as much.")
end)

t.test("definition", function()
  t.open("a.py", DOUBLE)
  t.keys("Gfd<C-]>")
  t.equal(vim.api.nvim_win_get_cursor(0), { 1, 4 })
end)

t.test("rename", function()
  t.open("a.py", DOUBLE)
  t.keys("Gfd")
  vim.lsp.buf.rename("twice")
  t.sees(t.text, 'print("é😀", twice(4))')
  t.sees(t.text, "def twice(number):")
end)

t.test("a quick fix", function()
  t.open("a.py", { "total = 1", "print(totl, total)" })
  t.sees(t.diagnostics, "unknown-name")
  t.keys("Gfo")
  local function is_preferred(action)
    return action.isPreferred
  end
  vim.lsp.buf.code_action({ filter = is_preferred, apply = true })
  t.sees(t.text, "print(total, total)")
end)
