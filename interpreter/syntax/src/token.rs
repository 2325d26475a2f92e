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

impl TokenKind {
    /// The bracket that closes this one, if this one opens.
    pub(crate) fn closer(self) -> Option<Self> {
        match self {
            Self::OpenParen => Some(Self::CloseParen),
            Self::OpenBracket => Some(Self::CloseBracket),
            Self::OpenBrace => Some(Self::CloseBrace),
            _ => Option::None,
        }
    }

    pub(crate) fn is_layout(self) -> bool {
        matches!(self, Self::Newline | Self::Begin | Self::End)
    }

    pub(crate) fn opens(self) -> bool {
        self.closer().is_some()
    }

    pub(crate) fn closes(self) -> bool {
        matches!(self, Self::CloseParen | Self::CloseBracket | Self::CloseBrace)
    }

    /// Whether this word is an expression by itself.
    pub(crate) fn is_atom(self) -> bool {
        use TokenKind::*;
        matches!(self, Name | Integer | Float | String | Hole | True | False | None | Ellipsis)
    }

    pub(crate) fn ends_operand(self) -> bool {
        self.is_atom() || self.closes()
    }

    /// Whether a line that starts with this word has a colon and a block.
    pub(crate) fn starts_header(self) -> bool {
        use TokenKind::*;
        matches!(self, If | While | For | Try | Def | Class | With) || self.starts_clause()
    }

    /// Whether a line that starts with this word continues the statement above it.
    pub(crate) fn starts_clause(self) -> bool {
        matches!(self, Self::Elif | Self::Else | Self::Except | Self::Finally)
    }

    /// Whether this keyword starts a statement and never stands in an expression.
    pub(crate) fn only_starts_statement(self) -> bool {
        use TokenKind::*;
        matches!(self, Assert | Break | Continue | Del | Global | Import | Nonlocal | Pass | Raise | Return)
            || (self.starts_header() && !matches!(self, If | Else | For))
    }
}
