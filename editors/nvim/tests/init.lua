-- All that a user writes.
vim.opt.runtimepath:append(vim.fs.abspath("editors/nvim"))
vim.lsp.enable("minipy")
