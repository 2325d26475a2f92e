---@type vim.lsp.Config
return {
  cmd = { "minipy", "lsp" },
  filetypes = { "python", "lse", "fa", "pda", "jflex", "grammar", "ebnf", "cup", "bison" },
  root_markers = { "minipy.toml", ".git" },
  -- Where a file's extension says nothing, the server reads the language's name as one.
  get_language_id = function(_, filetype)
    return filetype == "bison" and "y" or filetype
  end,
}
