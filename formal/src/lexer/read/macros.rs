//! Macros may be used before they are defined. So each is read twice: once to learn where it ends and which macros it
//! uses, and again, after those, to build its expression.

use minipy_source::{Code, Diagnostic, Phase, Severity, Span, excerpt};

use super::pattern::Place;
use super::{Reader, suggesting};
use crate::automaton::spelling::abridged;
use crate::lexer::spec::Macro;

const UNKNOWN_MACRO: Code = Code::new("unknown-macro", Phase::Scope);
const CYCLIC_MACRO: Code = Code::new("cyclic-macro", Phase::Scope);
const DUPLICATE_MACRO: Code = Code::new("duplicate-macro", Phase::Scope);
const UNUSED_MACRO: Code = Code::new("unused-macro", Phase::Scope);

/// An error in the macro of this number.
pub(super) type Flaw = (usize, Diagnostic);

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    Open,
    Done,
}

impl Reader<'_> {
    pub(super) fn define_macro(&mut self, name: Span) {
        if let Some(earlier) = self.spec.macros.get(self.text(name)).filter(|earlier| !earlier.body.is_empty()) {
            let message = format!("`{}` is defined twice, and only this definition counts", excerpt(self.text(name)));
            let warning = Diagnostic::warning(DUPLICATE_MACRO, name, message);
            self.report(warning.with_related(earlier.name, "the earlier definition"));
        }
        self.define_broken_macro(name);
        let start = self.cursor.at;
        let (read, uses) = self.with_pattern(Place::Macro, |parser| parser.macro_body());
        self.spec.macro_mentions.extend(&uses);
        let body = read.map(|_| self.cursor.span_from(start)).unwrap_or_else(|error| {
            self.report(*error);
            self.skip_to_declaration();
            Span::default()
        });
        let definition = Macro { name, body, uses, is_caseless: self.is_caseless, regex: None };
        self.spec.macros.insert(self.text(name).to_owned(), definition);
    }

    /// A macro with no body, whose uses then raise no further error.
    pub(super) fn define_broken_macro(&mut self, name: Span) {
        self.spec.macro_mentions.push(name);
        let broken = Macro { name, body: Span::default(), uses: Vec::new(), is_caseless: false, regex: None };
        self.spec.macros.entry(self.text(name).to_owned()).or_insert(broken);
    }

    /// A depth-first search, which builds each macro as it leaves it.
    pub(super) fn expand_macros(&mut self) -> Vec<Flaw> {
        let (mut visits, mut flaws) = (vec![Visit::NotYet; self.spec.macros.len()], Vec::new());
        for root in 0..visits.len() {
            // Each open macro, with how many of its uses have been followed.
            let mut path = Vec::from_iter((visits[root] == Visit::NotYet).then_some((root, 0)));
            while let Some((current, followed)) = path.pop() {
                let Some(&name) = self.spec.macros[current].uses.get(followed) else {
                    visits[current] = Visit::Done;
                    flaws.extend(self.build_macro(current).map(|error| (current, error)));
                    continue;
                };
                visits[current] = Visit::Open;
                path.push((current, followed + 1));
                match self.spec.macros.get_index_of(self.text(name)).map(|used| (used, visits[used])) {
                    Some((used, Visit::NotYet)) => path.push((used, 0)),
                    Some((_, Visit::Done)) => {}
                    _ if flaws.len() >= super::MAX_ERRORS => {}
                    Some((used, Visit::Open)) => flaws.push((current, self.cycle(name, used, &path))),
                    None => flaws.extend(self.unknown_macro(name).map(|error| (current, error))),
                }
            }
        }
        flaws
    }

    /// JFlex never expands a macro that no rule needs, so an error in one is only a warning.
    pub(super) fn judge_macros(&mut self, flaws: Vec<Flaw>) {
        let in_rules = self.spec.macro_mentions.iter().filter(|name| name.start as usize >= self.rules_start);
        let (mut waiting, mut is_needed) = (Vec::from_iter(in_rules.copied()), vec![false; self.spec.macros.len()]);
        while let Some(name) = waiting.pop() {
            if let Some((number, _, used)) = self.spec.macros.get_full(self.text(name))
                && !std::mem::replace(&mut is_needed[number], true)
            {
                waiting.extend(&used.uses);
            }
        }
        for (number, mut flaw) in flaws {
            flaw.severity = if is_needed[number] || self.allowance == 0 { Severity::Error } else { Severity::Warning };
            self.report(flaw);
        }
        // What could not be read may be what uses them.
        let unused = self.spec.macros.iter().zip(is_needed).filter(|(_, is_needed)| !is_needed && self.errors == 0);
        self.spec.diagnostics.extend(unused.map(|((name, unused), _)| {
            Diagnostic::hint(UNUSED_MACRO, unused.name, format!("no rule uses the macro `{}`", excerpt(name)))
        }));
    }

    /// The error for a name that is no macro's, unless a file that may define it could not be included.
    pub(super) fn unknown_macro(&self, name: Span) -> Option<Diagnostic> {
        let text = self.text(name);
        if self.spec.macros.contains_key(text) || (self.errors > 0 && !self.source.failures.is_empty()) {
            return None;
        }
        let error = Diagnostic::error(UNKNOWN_MACRO, name, format!("the macro `{}` is not defined", excerpt(text)))
            .with_help(format!("define it before the second `%%`, as in `{} = [a-z]+`", excerpt(text)));
        Some(suggesting(error, text, self.spec.macros.keys().map(String::as_str)))
    }

    pub(super) fn are_built(&self, names: &[Span]) -> bool {
        names.iter().all(|&name| self.spec.macros.get(self.text(name)).is_some_and(|used| used.regex.is_some()))
    }

    fn build_macro(&mut self, number: usize) -> Option<Diagnostic> {
        let Macro { body, is_caseless, ref uses, .. } = self.spec.macros[number];
        if body.is_empty() || self.allowance == 0 || !self.are_built(uses) {
            return None;
        }
        let resumption = (self.cursor.at, self.is_caseless);
        (self.cursor.at, self.is_caseless) = (body.start as usize, is_caseless);
        let (read, _) = self.with_pattern(Place::Macro, |parser| parser.macro_body());
        (self.cursor.at, self.is_caseless) = resumption;
        read.map(|regex| self.spec.macros[number].regex = Some(regex)).err().map(|error| *error)
    }

    fn cycle(&self, name: Span, used: usize, path: &[(usize, usize)]) -> Diagnostic {
        let members = path.iter().map(|&(number, _)| number).skip_while(|&number| number != used).chain([used]);
        let names = abridged(members.map(|number| excerpt(self.text(self.spec.macros[number].name))), " → ");
        let message = format!("the macro `{}` is defined in terms of itself: {names}", excerpt(self.text(name)));
        Diagnostic::error(CYCLIC_MACRO, name, message)
            .with_help("a macro is only an abbreviation: repeat with `*` or `+`, and leave nesting to the grammar")
    }
}
