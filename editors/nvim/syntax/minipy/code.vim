" The Java or C in actions: enough of it to colour it, and to see that a brace in a string or a comment ends nothing.
syntax region minipyComment start="/\*" end="\*/" extend
syntax match minipyComment "//.*"
syntax match minipyCodeString +"\%([^"\\]\|\\.\)*"\|'\%([^'\\]\|\\.\)*'+ contained extend
syntax match minipyCodeConstant "\<\%(\d[[:alnum:].]*\|true\|false\|null\|RESULT\)\>\|[$@]\%(\$\|\d\+\)" contained
syntax keyword minipyCodeKeyword contained break case catch continue default do else finally for if import new package
syntax keyword minipyCodeKeyword contained return switch throw throws try while boolean char class double final float int
syntax keyword minipyCodeKeyword contained long private protected public static void
syntax cluster minipyCode contains=minipyComment,minipyCodeString,minipyCodeConstant,minipyCodeKeyword
syntax sync fromstart
