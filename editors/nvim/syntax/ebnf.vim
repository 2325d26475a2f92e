if exists("b:current_syntax")
  finish
endif

runtime syntax/minipy/colours.vim
syntax match minipyOperator "[|*+?.;,]"
syntax match minipyKeyword "::=\|->\|→\|="
syntax match minipyType "\<\u[A-Z0-9_]\+\>"
syntax match minipyConstant "\<[εϵ]\>"
syntax match minipyDefinition "\%(<\%(\k\|[ -]\)\+>\|\<\k\%(\k\|-\)\{-}\)\ze\s*\%(::=\|->\|→\|=\)"
syntax match minipyString +"[^"]*"\|'[^']*'+
syntax match minipyComment "\%(#\|//\).*"
syntax region minipyComment start="(\*" end="\*)"
syntax region minipyComment start="/\*" end="\*/"
syntax sync fromstart

let b:current_syntax = "ebnf"
