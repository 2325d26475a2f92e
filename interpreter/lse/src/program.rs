//! One file, parsed and with its names resolved, and the two ways to run it.

use minipy_show::{Recorder, Table};
use minipy_source::Diagnostic;

use crate::eval::evaluate;
use crate::lexer::{Token, tokenize};
use crate::machine::{Line, execute};
use crate::parser::parse;
use crate::scope::Scopes;
use crate::translate::translate;
use crate::tree::Expr;
use crate::{Limits, Value};

const MAX_STATES_SHOWN: usize = 10_000;
const MAX_STACK_SHOWN: usize = 30;

pub struct Program {
    pub(crate) text: String,
    pub(crate) tokens: Vec<Token>,
    pub(crate) tree: Expr,
    pub(crate) scopes: Scopes,
    /// Lexical and syntax errors, in the order of the text.
    pub(crate) errors: Vec<Diagnostic>,
}

impl Program {
    /// Always gives a program, however broken the text.
    pub fn parse(text: &str) -> Self {
        let (tokens, mut errors) = tokenize(text);
        let (tree, syntax_errors) = parse(text, &tokens);
        errors.extend(syntax_errors);
        errors.sort_by_key(|error| error.span);
        Self { text: text.to_owned(), tokens, scopes: Scopes::of(&tree), tree, errors }
    }

    /// The value by the rules of `⇓`, be the program well typed or not.
    pub fn evaluate(&self, limits: &Limits) -> Result<Value, Vec<Diagnostic>> {
        if !self.errors.is_empty() {
            return Err(self.errors.clone());
        }
        evaluate(&self.tree, limits, &mut Recorder::off()).map_err(|error| vec![*error])
    }

    /// The value that the machine gives for the program's code, and the table of the machine's first states.
    pub fn run_on_machine(&self, limits: &Limits) -> (Result<Value, Vec<Diagnostic>>, Table) {
        let mut states = Table::new(["pc", "instruction", "stack"]).align_right(0);
        let mut count = 0;
        let result = self.translate().and_then(|code| {
            let watch = |counter: usize, stack: &[Value]| {
                count += 1;
                if count <= MAX_STATES_SHOWN {
                    states.push([counter.to_string(), code[counter - 1].instruction.to_string(), describe(stack)]);
                }
            };
            execute(&code, limits, watch).map_err(|error| vec![*error])
        });
        if count > MAX_STATES_SHOWN {
            states.push(["…".to_owned(), format!("{} more", count - MAX_STATES_SHOWN)]);
        }
        (result, states)
    }

    pub(crate) fn translate(&self) -> Result<Vec<Line>, Vec<Diagnostic>> {
        translate(&self.tree).filter(|_| self.errors.is_empty()).ok_or_else(|| self.errors_with(&[]))
    }

    /// The errors up to scope analysis, and `more`, in the order of the text.
    pub(crate) fn errors_with(&self, more: &[Diagnostic]) -> Vec<Diagnostic> {
        let mut errors = [&self.errors, &self.scopes.diagnostics, more].concat();
        errors.sort_by_key(|error| error.span);
        errors
    }
}

/// The top is on the right.
fn describe(stack: &[Value]) -> String {
    let (hidden, shown) = stack.split_at(stack.len().saturating_sub(MAX_STACK_SHOWN));
    let values = hidden.first().map(|_| "…".to_owned()).into_iter().chain(shown.iter().map(Value::brief));
    format!("[{}]", values.collect::<Vec<_>>().join(", "))
}
