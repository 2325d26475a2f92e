if exists("b:current_syntax")
  finish
endif

runtime syntax/minipy/colours.vim
syntax keyword minipyKeyword if then else in
syntax keyword minipyKeyword let nextgroup=minipyDefinition skipwhite
syntax match minipyDefinition "\k\+" contained
syntax match minipyConstant "\<\%(\d\+\|true\|false\)\>"
syntax match minipyOperator "[+*=]"

let b:current_syntax = "lse"
