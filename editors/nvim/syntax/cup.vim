if exists("b:current_syntax")
  finish
endif

runtime syntax/minipy/colours.vim
runtime syntax/minipy/code.vim
syntax match minipyOperator "|"
syntax match minipyType "\<\u[A-Z0-9_]\+\>"
syntax match minipyParameter ":\s*\k\+"hs=s+1
syntax match minipyKeyword "::=\|%prec\>"
syntax match minipyKeyword "\<\%(package\|import\|class\|\%(non\s*\)\?terminal\|\%(action\|parser\)\s\+code\)\>"
syntax match minipyKeyword "\<\%(\%(init\|scan\|start\)\s\+with\|precedence\%(\s\+\%(left\|right\|nonassoc\)\)\?\)\>"
syntax keyword minipyConstant error
syntax match minipyDefinition "\<\k\+\ze\_s*::="
syntax region cupAction matchgroup=minipyKeyword start="{:" end=":}" keepend contains=@minipyCode

let b:current_syntax = "cup"
