if exists("b:current_syntax")
  finish
endif

runtime syntax/minipy/colours.vim
syntax match minipyDefinition "^\s*\zs[^ \t#]\S*"
syntax match minipyKeyword "^\s*\zs\%(start\|accept\|alphabet\|stack\)\S\@!"
syntax match minipyOperator "\S\@1<!\%(->\|→\)\S\@!"
syntax match minipyConstant "[^ \t,]\@1<!\%(ε\|ϵ\|eps\|epsilon\)[^ \t,]\@!"
syntax match minipyComment "\S\@1<!#.*"

let b:current_syntax = "fa"
