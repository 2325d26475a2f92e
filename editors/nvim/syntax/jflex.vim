if exists("b:current_syntax")
  finish
endif

runtime syntax/minipy/colours.vim

" Expressions. Where two items start at one place, the later one wins.
syntax match minipyOperator "[|*+?~!^$/=]" contained
syntax match minipyConstant "\\\%([pPu]{[^}]*}\|.\)\|<<EOF>>" contained
syntax match minipyString +"\%([^"\\]\|\\.\)*"+ contained
syntax region jflexClass start="\[" skip=+\\.\|"[^]"]*"+ end="]" oneline contained contains=jflexClass,minipyConstant
syntax region jflexAction start="{" end="}" contained contains=jflexAction,@minipyCode
syntax match minipyOperator "{\d\+\%(,\d*\)\?}" contained
syntax match minipyDefinition "{\s*\h\w*\s*}\|^\s*\zs\k\+\ze\s*=" contained
syntax cluster jflexPattern contains=minipyOperator,minipyConstant,minipyString,jflexClass,minipyDefinition,minipyComment
runtime syntax/minipy/code.vim

" The brace of a group of rules opens no action.
syntax match minipyType "^\s*\zs<\s*\w\+\%(\s*,\s*\w\+\)*\s*>" contained nextgroup=jflexGroup skipwhite skipnl
syntax match jflexGroup "{\%(\s*\w\+\s*}\)\@!" contained
syntax region jflexOption matchgroup=minipyKeyword start="^\s*%\w\+" end="$" contained contains=minipyComment
syntax region jflexCode matchgroup=minipyKeyword start="^\s*%\w*{" end="%\w*}" keepend contained contains=@minipyCode

" The three sections.
syntax region jflexPrologue start="\%^" end="^\ze%%" contains=@minipyCode
syntax region jflexDeclarations matchgroup=minipyKeyword start="^%%" end="^%%"me=s-1 nextgroup=jflexRules skipnl
      \ contains=@jflexPattern,jflexOption,jflexCode
syntax region jflexRules matchgroup=minipyKeyword start="^%%" end="\%$" contained
      \ contains=@jflexPattern,jflexOption,jflexAction,minipyType

highlight default link jflexClass minipyString

let b:current_syntax = "jflex"
