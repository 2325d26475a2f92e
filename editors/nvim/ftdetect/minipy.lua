-- Neovim's own colours for .y, as `yacc`, get lost in a file that starts with a comment.
vim.filetype.add({
  extension = {
    lse = "lse",
    fa = "fa",
    pda = "pda",
    jflex = "jflex",
    flex = "jflex",
    grammar = "grammar",
    ebnf = "ebnf",
    cup = "cup",
    y = "bison",
  },
})
