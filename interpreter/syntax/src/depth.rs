//! The limits on nesting, which let every later pass recurse on the tree.

use minipy_source::{Diagnostic, Span};

use crate::codes::NESTED_TOO_DEEPLY;
use crate::{MAX_EXPRESSION_DEPTH, Node, Token, TokenKind};

pub(crate) const MAX_BRACKET_DEPTH: usize = 200;

/// A tree is measured once it is built, so one that is too deep even to build and free must be told from its tokens.
const MAX_OPERATORS_ON_A_PATH: usize = 8 * MAX_EXPRESSION_DEPTH;

pub(crate) fn too_deep(span: Span, subject: &str, limit: usize) -> Diagnostic {
    Diagnostic::error(NESTED_TOO_DEEPLY, span, format!("{subject} nested too deeply: the limit is {limit} levels"))
}

pub(crate) fn expression_too_deep(span: Span) -> Diagnostic {
    too_deep(span, "this expression is", MAX_EXPRESSION_DEPTH).with_help("compute it in steps, with variables")
}

/// Refuses the tokens that must not be given to the parser.
pub(crate) fn check_tokens(tokens: &[Token]) -> Result<(), Diagnostic> {
    /// What is known of the items between a pair of brackets.
    #[derive(Default)]
    struct Level {
        operators: usize,
        deepest_inside: usize,
        deepest_item: usize,
        /// The lambdas whose parameters are being read: their commas do not end an item.
        lambdas: usize,
    }
    if tokens.len() <= MAX_BRACKET_DEPTH {
        return Ok(());
    }
    let (mut level, mut outer) = (Level::default(), Vec::new());
    for token in tokens {
        match token.kind {
            kind if kind.opens() => {
                level.operators += 1;
                outer.push(std::mem::take(&mut level));
            }
            kind if kind.closes() => {
                let inner = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
                level.deepest_inside = level.deepest_inside.max(inner.deepest_item);
            }
            TokenKind::Comma | TokenKind::Semicolon if level.lambdas == 0 => {
                (level.operators, level.deepest_inside) = (0, 0);
            }
            TokenKind::Colon => level.lambdas = level.lambdas.saturating_sub(1),
            TokenKind::Lambda => (level.lambdas, level.operators) = (level.lambdas + 1, level.operators + 1),
            kind => level.operators += usize::from(!kind.is_atom()),
        }
        level.deepest_item = level.deepest_item.max(level.operators + level.deepest_inside);
        if outer.len() > MAX_BRACKET_DEPTH {
            return Err(too_deep(token.span, "these brackets are", MAX_BRACKET_DEPTH));
        } else if level.deepest_item > MAX_OPERATORS_ON_A_PATH {
            return Err(expression_too_deep(token.span));
        }
    }
    Ok(())
}

/// Refuses a tree that is too deep, without recursing on it.
pub(crate) fn check_tree<'a>(roots: impl Iterator<Item = Node<'a>>) -> Result<(), Diagnostic> {
    let mut pending: Vec<_> = roots.map(|root| (root, usize::from(matches!(root, Node::Expr(_))))).collect();
    while let Some((node, depth)) = pending.pop() {
        if depth > MAX_EXPRESSION_DEPTH {
            return Err(expression_too_deep(node.span()));
        }
        node.for_each_child(&mut |child| pending.push((child, depth + 1)));
    }
    Ok(())
}
