if exists("b:current_syntax")
  finish
endif

runtime syntax/fa.vim
syntax match minipyConstant "\%(^\s*accept\s.*\)\@<=\<empty\>"

let b:current_syntax = "pda"
