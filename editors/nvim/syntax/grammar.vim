if exists("b:current_syntax")
  finish
endif

runtime syntax/minipy/colours.vim
syntax match minipyDefinition "^\s*\zs[^ \t|]\S*\ze\s\+\%(->\|→\|::=\)\S\@!" nextgroup=minipyKeyword skipwhite
syntax match minipyKeyword "->\|→\|::=" contained
syntax match minipyOperator "\S\@1<!|\S\@!"
syntax match minipyConstant "\S\@1<!\%(ε\|ϵ\|%empty\)\S\@!"
syntax match minipyComment "^\s*#.*"

let b:current_syntax = "grammar"
