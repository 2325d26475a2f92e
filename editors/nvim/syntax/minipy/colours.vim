" The groups that all of minipy's file types share.
highlight default link minipyComment Comment
highlight default link minipyConstant Constant
highlight default link minipyDefinition Function
highlight default link minipyKeyword Keyword
highlight default link minipyOperator Operator
highlight default link minipyParameter Identifier
highlight default link minipyString String
highlight default link minipyType Type
highlight default link minipyCodeConstant minipyConstant
highlight default link minipyCodeKeyword minipyKeyword
highlight default link minipyCodeString minipyString
