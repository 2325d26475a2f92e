-- Each file type has its colours and its diagnostics. VS Code is held to the same samples.
local t = require("support")

local KINDS = {
  [""] = "plain",
  Comment = "comment",
  Constant = "constant",
  String = "string",
  Function = "definition",
  Identifier = "parameter",
  Keyword = "keyword",
  Operator = "operator",
  Type = "type",
}

local function kind_of(word)
  vim.fn.cursor(1, 1)
  local line, column = unpack(vim.fn.searchpos("\\V\\C" .. vim.fn.escape(word, "\\"), "cW"))
  local group = vim.fn.synIDattr(vim.fn.synID(line, column, true), "name")
  while not KINDS[group] do
    group = vim.api.nvim_get_hl(0, { name = group }).link or ""
  end
  return KINDS[group]
end

for _, sample in ipairs(vim.json.decode(table.concat(vim.fn.readfile(t.root .. "/editors/samples.json")))) do
  t.test(sample.file .. " has colours and diagnostics", function()
    t.open(sample.file, sample.lines)
    for word, kind in pairs(sample.words) do
      t.equal({ word, kind_of(word) }, { word, kind })
    end
    t.sees(t.diagnostics, sample.diagnostic)
  end)
end
