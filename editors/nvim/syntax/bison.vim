if exists("b:current_syntax")
  finish
endif

runtime syntax/minipy/colours.vim
runtime syntax/minipy/code.vim
syntax match minipyOperator "|"
syntax match minipyType "<.\{-}>\+\|\<\u[A-Z0-9_]\+\>"
syntax match minipyKeyword "%\a[[:alnum:]_-]*"
syntax match minipyConstant "%empty\>\|\<\%(error\|\d\+\)\>"
syntax match minipyDefinition "\<\h[[:alnum:]_.-]*\ze\%(\[\k\+]\)\?\_s*:"
syntax match minipyString +"\%([^"\\]\|\\.\)*"\|'\%([^'\\]\|\\.\)*'+
syntax region bisonAction start="{" end="}" contains=bisonAction,@minipyCode
syntax region bisonPrologue matchgroup=minipyKeyword start="%{" end="%}" contains=@minipyCode
syntax region bisonRules matchgroup=minipyKeyword start="^%%" end="^%%"me=s-1 contains=TOP,bisonRules nextgroup=bisonEpilogue skipnl
syntax region bisonEpilogue matchgroup=minipyKeyword start="^%%" end="\%$" contained contains=@minipyCode

let b:current_syntax = "bison"
