//! Each stage, ready to be shown.

use std::collections::HashMap;

use minipy_show::{Focus, Recorder, Shown, Symbol, Symbols, Table, Tree, Typed, View, subscripted};
use minipy_source::{LineIndex, Phase, excerpt};

use crate::eval::evaluate;
use crate::tree::{Expr, ExprKind};
use crate::typing::{Typing, type_text};
use crate::{Limits, Program};

impl Program {
    pub fn tokens(&self, focus: &Focus) -> Shown {
        let tokens = self.tokens.iter().map(|token| (token.kind.name(), token.span));
        let errors = self.errors.iter().filter(|error| error.code.phase == Phase::Lexical);
        Shown::new(View::tokens(&self.text, tokens, focus), errors.cloned().collect())
    }

    pub fn parse_tree(&self, focus: &Focus) -> Shown {
        if !self.errors.is_empty() {
            return Shown::refused(self.errors.clone());
        }
        let mut words = self.tokens.iter().map(|token| Tree::leaf(token.span.of(&self.text)).at(token.span));
        Shown::new(View::Tree(derive_block(&self.tree, &mut words).narrowed(focus)), Vec::new())
    }

    pub fn ast(&self, focus: &Focus) -> Shown {
        Shown::new(View::Tree(abstract_tree(&self.tree).narrowed(focus)), self.errors.clone())
    }

    pub fn scopes(&self, focus: &Focus) -> Shown {
        let declared = self.scopes.variables.iter().enumerate().map(|(number, variable)| Symbol {
            unique_name: subscripted(&variable.binder.name, number),
            kind: format!("Local({})", variable.position),
            scope: excerpt(variable.body.of(&self.text)),
            span: variable.binder.span,
        });
        let symbols = Symbols { declared: declared.collect(), occurrences: self.scopes.occurrences.clone() };
        Shown::new(View::scopes(&self.text, symbols, focus), self.errors_with(&[]))
    }

    pub fn types(&self, focus: &Focus) -> Shown {
        let typing = Typing::of(&self.tree, &mut Recorder::off());
        let types: HashMap<_, _> = typing.types.iter().copied().collect();
        let errors = self.errors_with(&typing.diagnostics);
        let binders = self.scopes.variables.iter().map(|variable| &variable.binder);
        let names = binders.map(|binder| (binder.name.as_str(), types.get(&binder.span).copied(), binder.span));
        let whole = ("the program", typing.result.filter(|_| errors.is_empty()), self.tree.span);
        let typed =
            |(name, found, span): (&str, _, _)| Typed { name: name.to_owned(), type_text: type_text(found), span };
        Shown::new(View::types(&self.text, names.chain([whole]).map(typed).collect(), focus), errors)
    }

    pub fn typing_derivation(&self, focus: &Focus) -> Shown {
        if !self.errors.is_empty() {
            return Shown::refused(self.errors.clone());
        }
        let mut recorder = Recorder::new(*focus);
        let errors = self.errors_with(&Typing::of(&self.tree, &mut recorder).diagnostics);
        Shown::new(View::Proofs(recorder.finish()), errors)
    }

    pub fn derivation(&self, focus: &Focus, limits: &Limits) -> Shown {
        if !self.errors.is_empty() {
            return Shown::refused(self.errors.clone());
        }
        let mut recorder = Recorder::new(*focus);
        let error = evaluate(&self.tree, limits, &mut recorder).err().map(|error| *error);
        Shown::new(View::Proofs(recorder.finish()), error.into_iter().collect())
    }

    pub fn code(&self, focus: &Focus) -> Shown {
        let code = match self.translate() {
            Ok(code) => code,
            Err(errors) => return Shown::refused(errors),
        };
        let lines = LineIndex::new(&self.text);
        let mut table = Table::new(["pc", "instruction", "line", "source"]).align_right(0).align_right(2);
        let mut instructions = Vec::new();
        for (counter, line) in (1..).zip(&code).filter(|(_, line)| focus.admits(line.span)) {
            let (instruction, source) = (line.instruction.to_string(), excerpt(line.span.of(&self.text)));
            table.push([&counter.to_string(), &instruction, &lines.line(line.span.start).to_string(), &source]);
            instructions.push(instruction);
        }
        Shown::new(View::Listing { text: table.to_string(), json: instructions.into() }, Vec::new())
    }
}

fn abstract_tree(expr: &Expr) -> Tree {
    let mut children: Vec<Tree> = expr.children().into_iter().map(abstract_tree).collect();
    let tree = match &expr.kind {
        ExprKind::Value(value) => Tree::leaf(value.to_string()),
        ExprKind::Name(name) => Tree::leaf(name),
        ExprKind::Operation { operator, .. } => Tree::node(operator.rule(), children),
        ExprKind::If { .. } => Tree::node("If", children),
        ExprKind::Hole(_) => Tree::node("Hole", children),
        ExprKind::Let { binder, .. } => {
            children.insert(0, Tree::leaf(&binder.name).at(binder.span));
            Tree::node("Let", children)
        }
    };
    tree.at(expr.span)
}

/// The derivation from `B`. `words` are the tokens that are not in the tree yet.
fn derive_block(block: &Expr, words: &mut dyn Iterator<Item = Tree>) -> Tree {
    let tree = derive(block, words);
    if block.is_block() { tree } else { Tree::node("B", vec![tree]) }
}

fn derive(expr: &Expr, words: &mut dyn Iterator<Item = Tree>) -> Tree {
    let symbol = if expr.is_block() { "B" } else { "E" };
    let opening: Vec<Tree> = words.take(expr.parentheses).collect();
    // Each child of the node, with the number of tokens before it and the symbol that it derives from.
    type Rule = fn(&Expr, &mut dyn Iterator<Item = Tree>) -> Tree;
    let (shape, last_words): (&[(usize, Rule)], usize) = match expr.kind {
        ExprKind::Operation { .. } => (&[(0, derive), (1, derive)], 0),
        ExprKind::If { .. } => (&[(1, derive), (1, derive_block), (1, derive_block)], 0),
        ExprKind::Let { .. } => (&[(3, derive), (1, derive_block)], 0),
        ExprKind::Value(_) | ExprKind::Name(_) | ExprKind::Hole(_) => (&[], 1),
    };
    let mut children = Vec::new();
    for (child, &(words_before, rule)) in expr.children().into_iter().zip(shape) {
        children.extend(words.take(words_before));
        children.push(rule(child, words));
    }
    children.extend(words.take(last_words));
    let enclose = |inner, open| Tree::node(symbol, [open, inner].into_iter().chain(words.next()).collect());
    opening.into_iter().rev().fold(Tree::node(symbol, children), enclose)
}
