use minipy_source::Span;

use crate::BinaryOp;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

macro_rules! token_kinds {
    (keywords { $($keyword:ident $word:literal)* } signs { $($sign:ident $symbol:literal)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum TokenKind {
            Name,
            Integer,
            Float,
            /// A whole literal with its prefix and quotes, be it an f-string.
            String,
            /// Ends each logical line. Like the next two, it comes from layout and may cover no text.
            Newline,
            Begin,
            End,
            /// `+=` and its like.
            Update(BinaryOp),
            /// Text that is no word of the language.
            Unknown,
            /// Stands for something that is missing or unreadable, and was reported.
            Hole,
            $($keyword,)*
            $($sign,)*
        }

        impl TokenKind {
            pub const KEYWORDS: &[&str] = &[$($word),*];

            pub fn keyword(word: &str) -> Option<Self> {
                match word {
                    $($word => Some(Self::$keyword),)*
                    _ => None,
                }
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(Self::$keyword)|*)
            }

            /// The text of a keyword or a sign.
            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Self::$keyword => Some($word),)*
                    $(Self::$sign => Some($symbol),)*
                    _ => None,
                }
            }

            pub(crate) fn sign(symbol: &str) -> Option<Self> {
                match symbol {
                    $($symbol => Some(Self::$sign),)*
                    _ => None,
                }
            }
        }
    };
}

token_kinds! {
    keywords {
        False "False"  None "None"  True "True"  And "and"  As "as"  Assert "assert"  Async "async"  Await "await"
        Break "break"  Class "class"  Continue "continue"  Def "def"  Del "del"  Elif "elif"  Else "else"
        Except "except"  Finally "finally"  For "for"  From "from"  Global "global"  If "if"  Import "import"
        In "in"  Is "is"  Lambda "lambda"  Nonlocal "nonlocal"  Not "not"  Or "or"  Pass "pass"  Raise "raise"
        Return "return"  Try "try"  While "while"  With "with"  Yield "yield"
    }
    signs {
        OpenParen "("  CloseParen ")"  OpenBracket "["  CloseBracket "]"  OpenBrace "{"  CloseBrace "}"
        Comma ","  Colon ":"  Semicolon ";"  Dot "."  Ellipsis "..."  Arrow "->"  Assign "="  Walrus ":="  At "@"
        Plus "+"  Minus "-"  Star "*"  Slash "/"  DoubleSlash "//"  Percent "%"  DoubleStar "**"
        ShiftLeft "<<"  ShiftRight ">>"  Ampersand "&"  Bar "|"  Caret "^"  Tilde "~"
        Equal "=="  NotEqual "!="  Less "<"  LessEqual "<="  Greater ">"  GreaterEqual ">="
    }
}
