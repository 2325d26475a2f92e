//! What could be typed at the cursor.

mod context;
mod dot;
mod names;
#[cfg(test)]
mod tests;

use minipy_builtins::{Declared, Module, Predefined};
use minipy_syntax::Dialect;
use rustc_hash::FxHashSet;

use super::builtin::Builtin;
use super::keywords::{Keyword, Place, keywords};
use super::signature_help::OpenCall;
use super::site::Site;
use super::{Doc, Kind};
use crate::Analysis;
use context::Context;
use names::Scopes;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub kind: Kind,
    /// A signature or a type.
    pub detail: Option<String>,
    pub doc: Option<Doc>,
}

/// The likeliest come first. They are not narrowed to the letters already typed, which editors do their own way.
pub fn completions(analysis: &Analysis, offset: u32) -> Vec<Completion> {
    let dialect = analysis.resolved().program.dialect;
    let scopes = Scopes::at(analysis, offset);
    let words = |places: &'static [Place]| {
        let is_here = |keyword: &Keyword| keyword.place != Place::Function || scopes.is_in_function();
        keywords(dialect)
            .filter(move |keyword| places.contains(&keyword.place) && is_here(keyword))
            .map(Completion::from)
    };
    let mut completions: Vec<Completion> = match Context::at(analysis, offset) {
        Context::Nothing => Vec::new(),
        Context::Attribute { .. } | Context::Exception | Context::Module | Context::Member(_)
            if dialect == Dialect::Course =>
        {
            Vec::new()
        }
        Context::Attribute { dot } => dot::after(analysis, dot).into_iter().map(Completion::from).collect(),
        Context::Module => Module::ALL.iter().map(|&module| Builtin::Module(module).into()).collect(),
        Context::Member(module) => module.members().into_iter().map(|it| Builtin::Member(it).into()).collect(),
        Context::Word(word) => keywords(dialect).filter(|it| it.word == word).map(Completion::from).collect(),
        Context::Exception => {
            let exceptions = Predefined::all().filter(|predefined| matches!(predefined, Predefined::Exception(_)));
            exceptions.map(|it| Builtin::predefined(it, dialect).into()).chain(scopes.names()).collect()
        }
        Context::Operator => words(&[Place::Operator, Place::Either]).collect(),
        Context::Statement => (scopes.names().into_iter())
            .chain(words(&[Place::Statement, Place::Function, Place::Either, Place::Operand]))
            .collect(),
        Context::Operand { starts_argument } => {
            let is_keyword_allowed = starts_argument && dialect == Dialect::Python;
            let keywords = is_keyword_allowed.then(|| keyword_arguments(analysis, offset)).flatten();
            scopes.names().into_iter().chain(keywords.into_iter().flatten()).chain(words(&[Place::Operand])).collect()
        }
    };
    // The nearest scope hides the others. In `course`, a function and a variable may share a name.
    let mut seen = FxHashSet::default();
    completions.retain(|it| seen.insert((it.label.clone(), dialect == Dialect::Course && it.kind == Kind::Function)));
    completions
}

fn without_last_word(text: &str) -> &str {
    text.trim_end_matches(|c: char| c == '_' || c.is_alphanumeric())
}

fn keyword_arguments(analysis: &Analysis, offset: u32) -> Option<Vec<Completion>> {
    let (site, offset) = Site::at(analysis, offset)?;
    let call = OpenCall::at(site, offset)?;
    let slots = call.callable.slots();
    let keyword = |index: usize| Completion {
        label: format!("{}=", slots[index].name),
        kind: Kind::Parameter,
        detail: Some(slots[index].text.clone()),
        doc: None,
    };
    Some(call.unfilled(&slots).map(keyword).collect())
}

impl From<Builtin> for Completion {
    fn from(builtin: Builtin) -> Self {
        let (detail, doc) = (Some(builtin.heading()), Some(Doc::Markdown(builtin.doc())));
        Self { label: builtin.name().to_owned(), kind: builtin.kind(), detail, doc }
    }
}

impl From<Keyword> for Completion {
    fn from(keyword: Keyword) -> Self {
        Self {
            label: keyword.word.to_owned(),
            kind: Kind::Keyword,
            detail: None,
            doc: Some(Doc::Markdown(keyword.doc)),
        }
    }
}
