//! What each name stands for, so that an editor can colour it. Keywords and literals are left to its own grammar.

use minipy_source::Span;

use super::Kind;
use super::binding::Origin;
use super::site::Site;
use super::target::{Label, Target, likely_attributes};
use crate::Analysis;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SemanticToken {
    pub span: Span,
    pub kind: Kind,
    pub is_declaration: bool,
    pub is_builtin: bool,
}

/// The names inside `span`, in the order of the text. One that means nothing has no token.
pub fn semantic_tokens(analysis: &Analysis, span: Span) -> Vec<SemanticToken> {
    let mut tokens = Vec::new();
    for site in Site::within(analysis, span) {
        let is_shown = |name: Span| !name.is_empty() && span.covers(site.placed(name));
        for occurrence in site.item.occurrences.iter().filter(|occurrence| is_shown(occurrence.span)) {
            tokens.extend(Target::of_occurrence(site, occurrence).map(|it| token(site.placed(occurrence.span), it)));
        }
        for label in Label::all_of(site).into_iter().filter(|label| is_shown(label.name().span)) {
            let span = site.placed(label.name().span);
            tokens.extend(match label {
                Label::Keyword { .. } => {
                    Some(SemanticToken { span, kind: Kind::Parameter, is_declaration: false, is_builtin: false })
                }
                // Editors ask for the whole file after each keystroke, so types are only the last resort.
                Label::Attribute { object, name }
                    if let Some(likely) =
                        likely_attributes(site, object).into_iter().find(|it| it.name() == name.text) =>
                {
                    Some(token(span, Target::Builtin(likely)))
                }
                _ => label.target(site).map(|target| token(span, target)),
            });
        }
    }
    tokens.sort_by_key(|token| token.span);
    tokens.dedup_by(|next, kept| next.span.start < kept.span.end);
    tokens
}

fn token(span: Span, target: Target<'_>) -> SemanticToken {
    let (is_declaration, is_builtin) = match target {
        Target::Variable(it) => (it.declaration() == span, matches!(it.origin(), Origin::Import(Some(_)))),
        Target::Builtin(_) => (false, true),
    };
    SemanticToken { span, kind: target.kind(), is_declaration, is_builtin }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::check_marks;
    use super::*;

    /// From the cursor on. `+` marks a declaration, and `*` a built-in.
    #[track_caller]
    fn check(fixture: &str) {
        let tag = |token: SemanticToken| {
            let (declared, builtin) = ("+".repeat(token.is_declaration.into()), "*".repeat(token.is_builtin.into()));
            (token.span, format!("{:?}{declared}{builtin}", token.kind))
        };
        check_marks(fixture, |analysis, offset| {
            semantic_tokens(analysis, Span::new(offset, u32::MAX)).into_iter().map(tag).collect()
        });
    }

    #[test]
    fn tells_the_kinds_of_names_apart() {
        check(
            "$0def «Function+ f»(«Parameter+ a»):\n    «Variable+ b» = «Type* str»(«Parameter a»).«Method* upper»()\n\
             «Function* print»(f'{«Function f»(«Parameter a»=nothing)}')\n",
        );
    }

    #[test]
    fn knows_modules_and_their_members() {
        check("$0import «Module* math» as «Module+* m»\n«Module* m».«Function* sin»(«Module* m».«Variable* pi»)\n");
    }

    #[test]
    fn only_the_range_is_answered() {
        check("a = 1\nb = $0«Variable a»\n");
    }

    #[test]
    fn works_in_broken_code() {
        check("$0def «Function+ f»(«Parameter+ a»)\n    return «Parameter a».\n");
    }
}
