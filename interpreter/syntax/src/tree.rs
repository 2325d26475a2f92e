//! The abstract syntax tree of the `python` dialect, of which `course` is a part.
//!
//! Spans count from the start of the top-level [`Item`](crate::Item) that holds the node. The tree is at most
//! `MAX_EXPRESSION_DEPTH` expressions and `MAX_BLOCK_DEPTH` blocks deep, so a pass may recurse on it.

use dashu_int::IBig;
use minipy_source::Span;
use smol_str::SmolStr;

use crate::{BinaryOp, CompareOp, LogicalOp, UnaryOp};

pub(crate) const MAX_EXPRESSION_DEPTH: usize = 1000;
pub const MAX_BLOCK_DEPTH: usize = 100;

/// Empty only after a syntax error.
pub type Block = Vec<Stmt>;

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub kind: StmtKind,
    /// Up to the end of its last block, if it has blocks.
    pub span: Span,
}

/// A *target* is a name, an index, an attribute, a hole, or a tuple or list of targets of which one may be starred.
#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Expr(Expr),
    /// `a = b = value`
    Assign {
        targets: Vec<Expr>,
        value: Expr,
    },
    /// `target += value`
    Update {
        target: Expr,
        op: BinaryOp,
        value: Expr,
    },
    /// `target: annotation = value`
    Annotated {
        target: Expr,
        annotation: Box<Expr>,
        value: Option<Box<Expr>>,
    },
    Delete(Vec<Expr>),
    Pass,
    Break,
    Continue,
    Return(Option<Expr>),
    Assert {
        test: Expr,
        message: Option<Expr>,
    },
    Raise {
        exception: Option<Expr>,
        cause: Option<Expr>,
    },
    Global(Vec<Name>),
    Nonlocal(Vec<Name>),
    Import(Vec<Alias>),
    /// `names` is `None` for `import *`.
    ImportFrom {
        module: Name,
        names: Option<Vec<Alias>>,
    },
    /// The `if` and each `elif` are branches.
    If {
        branches: Vec<Branch>,
        otherwise: Option<Block>,
    },
    While {
        test: Expr,
        body: Block,
        otherwise: Option<Block>,
    },
    For {
        target: Expr,
        iterable: Box<Expr>,
        body: Block,
        otherwise: Option<Block>,
    },
    Try {
        body: Block,
        handlers: Vec<Handler>,
        otherwise: Option<Block>,
        finally: Option<Block>,
    },
    Def {
        name: Name,
        function: Box<Function>,
        body: Block,
    },
    /// What is left of a statement that could not be read. It may do anything: it may read `reads`, give `binds`
    /// any value, run `body` any number of times, and return.
    Hole {
        binds: Vec<Name>,
        reads: Vec<Expr>,
        body: Block,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    pub test: Expr,
    pub body: Block,
    /// From the keyword to the end of the body.
    pub span: Span,
}

/// `except class as name: body`
#[derive(Clone, Debug, PartialEq)]
pub struct Handler {
    pub class: Option<Expr>,
    pub name: Option<Name>,
    pub body: Block,
    pub span: Span,
}

/// `name as rename`, in an import. A dotted module path is one name.
#[derive(Clone, Debug, PartialEq)]
pub struct Alias {
    pub name: Name,
    pub rename: Option<Name>,
}

/// The head of a `def` or a `lambda`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Function {
    pub parameters: Vec<Parameter>,
    pub returns: Option<Expr>,
    /// The parameters with their parentheses, if any.
    pub span: Span,
    /// The head could not be read whole, so calls must not be held to `parameters`.
    pub is_broken: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub name: Name,
    pub kind: ParameterKind,
    pub annotation: Option<Expr>,
    pub default: Option<Expr>,
}

/// In the order in which they stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ParameterKind {
    PositionalOnly,
    Ordinary,
    /// `*args`
    Rest,
    KeywordOnly,
    /// `**kwargs`
    KeywordRest,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// In normal form NFKC, as in Python. Empty where a name is missing, as after `items.`.
    pub text: SmolStr,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    /// Without the parentheses that only group it. Those of a tuple or a generator count.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    None,
    Bool(bool),
    /// Never negative: `-1` is a negation.
    Int(IBig),
    Float(f64),
    /// Escapes are decoded, and adjacent strings joined.
    Str(String),
    FString(Vec<FStringPart>),
    /// `...`
    Ellipsis,
    Name(Name),
    List(Vec<Expr>),
    Tuple(Vec<Expr>),
    Set(Vec<Expr>),
    Dict(Vec<DictEntry>),
    Comprehension(Box<Comprehension>),
    /// `*e`, only as an element of a list, a tuple or a set.
    Starred(Box<Expr>),
    Unary {
        op: UnaryOp,
        operand: Box<Expr>,
    },
    Binary {
        op: BinaryOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `a or b or c` is `(a or b) or c`.
    Logical {
        op: LogicalOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `a < b <= c`
    Compare {
        first: Box<Expr>,
        rest: Vec<(CompareOp, Expr)>,
    },
    /// `then if test else otherwise`
    Conditional {
        test: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// `name := value`
    Walrus {
        name: Box<Name>,
        value: Box<Expr>,
    },
    Lambda {
        function: Box<Function>,
        body: Box<Expr>,
    },
    Call {
        callee: Box<Expr>,
        arguments: Vec<Argument>,
    },
    Attribute {
        object: Box<Expr>,
        name: Box<Name>,
    },
    Index {
        object: Box<Expr>,
        index: Box<Expr>,
    },
    /// `start:stop:step`, only as an index or in a tuple that is one.
    Slice {
        start: Option<Box<Expr>>,
        stop: Option<Box<Expr>>,
        step: Option<Box<Expr>>,
    },
    /// Stands where an expression is missing or could not be read.
    Hole,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FStringPart {
    Text(String),
    /// `{value!conversion:format}`. The parser spells `{x=}` out as a text and a field.
    Field {
        value: Expr,
        conversion: Option<Conversion>,
        format: Vec<FStringPart>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    Str,
    Repr,
    Ascii,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DictEntry {
    Pair(Expr, Expr),
    /// `**e`
    Spread(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    pub kind: ArgumentKind,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ArgumentKind {
    Positional,
    Keyword(Name),
    /// `*e`
    Spread,
    /// `**e`
    KeywordSpread,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Comprehension {
    pub kind: ComprehensionKind,
    /// For a dictionary, the key.
    pub element: Expr,
    /// Only for a dictionary.
    pub value: Option<Expr>,
    /// At least one, outermost first.
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ComprehensionKind {
    List,
    Set,
    Dict,
    Generator,
}

/// `for target in iterable if condition …`
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    pub target: Expr,
    pub iterable: Expr,
    pub conditions: Vec<Expr>,
}

impl Function {
    /// The annotations and the default values, in the order of the text.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let of_parameters = self.parameters.iter().flat_map(|parameter| [&parameter.annotation, &parameter.default]);
        of_parameters.chain([&self.returns]).flatten()
    }
}

impl Alias {
    /// The name that the import gives a value.
    pub fn bound(&self) -> &Name {
        self.rename.as_ref().unwrap_or(&self.name)
    }
}

/// The string that opens a body, if one does.
pub fn docstring(body: &[Stmt]) -> Option<&str> {
    match &body.first()?.kind {
        StmtKind::Expr(Expr { kind: ExprKind::Str(text), .. }) => Some(text),
        _ => None,
    }
}
