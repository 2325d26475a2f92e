//! A derivation, and the parse tree that it stands for.

use minipy_show::Tree;

use super::word::Word;
use crate::grammar::model::{Grammar, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Derivation {
    /// In the order that they are applied, from the axiom on.
    pub(crate) rules: Vec<usize>,
    /// Whether each step rewrites the leftmost nonterminal. If not, it is the rightmost.
    pub(crate) is_leftmost: bool,
}

impl Derivation {
    pub(super) fn leftmost(rules: Vec<usize>) -> Self {
        Self { rules, is_leftmost: true }
    }

    pub(super) fn rightmost(rules: Vec<usize>) -> Self {
        Self { rules, is_leftmost: false }
    }

    /// The sentential form after each step.
    pub(crate) fn forms(&self, grammar: &Grammar) -> impl Iterator<Item = Vec<Symbol>> {
        let axiom = self.rules.first().map(|&rule| Symbol::Nonterminal(grammar.rules[rule].left));
        self.rules.iter().scan(Vec::from_iter(axiom), move |form, &rule| {
            let mut places = (0..form.len()).filter(|&place| form[place].nonterminal().is_some());
            let place = if self.is_leftmost { places.next() } else { places.next_back() }?;
            form.splice(place..=place, grammar.rules[rule].right.iter().copied());
            Some(form.clone())
        })
    }

    /// Read backwards, a derivation makes each subtree before its parent, so a stack is enough.
    pub(crate) fn tree(&self, grammar: &Grammar, word: &Word) -> Tree {
        let mut subtrees: Vec<Tree> = Vec::new();
        for rule in self.rules.iter().rev().map(|&rule| &grammar.rules[rule]) {
            let mut below = subtrees.split_off(subtrees.len() - rule.nonterminals().count());
            if !self.is_leftmost {
                below.reverse();
            }
            let child = |&symbol: &Symbol| match symbol {
                Symbol::Terminal(_) => Some(Tree::leaf(grammar.name(symbol))),
                Symbol::Nonterminal(_) => below.pop(),
            };
            let mut children: Vec<Tree> = rule.right.iter().filter_map(child).collect();
            if children.is_empty() {
                children.push(Tree::node("ε", Vec::new()));
            }
            subtrees.push(Tree::node(&grammar.nonterminals[rule.left], children));
        }
        let mut tree = subtrees.pop().unwrap_or_else(|| Tree::node("ε", Vec::new()));
        label_leaves(&mut tree, word);
        tree
    }
}

fn label_leaves(tree: &mut Tree, word: &Word) {
    let mut letters = word.letters.iter();
    let mut pending = vec![tree];
    while let Some(node) = pending.pop() {
        if node.is_terminal
            && let Some(letter) = letters.next()
        {
            node.label.clone_from(&letter.label);
        }
        pending.extend(node.children.iter_mut().rev());
    }
}
