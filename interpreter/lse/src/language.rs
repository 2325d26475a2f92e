//! LSE for `check` and the editor.

use minipy_show::Recorder;
use minipy_source::{Analysed, Context, Diagnostic, Hover, Language, Span, excerpt};

use crate::Program;
use crate::typing::{Typing, type_text};

pub struct Lse;

impl Language for Lse {
    fn extensions(&self) -> &'static [&'static str] {
        &["lse"]
    }

    fn analyse(&self, text: &str, _: &Context<'_>) -> Box<dyn Analysed> {
        let program = Program::parse(text);
        Box::new(Checked { typing: Typing::of(&program.tree, &mut Recorder::off()), program })
    }
}

struct Checked {
    program: Program,
    typing: Typing,
}

impl Analysed for Checked {
    fn diagnostics(&self) -> Vec<Diagnostic> {
        self.program.errors_with(&self.typing.diagnostics)
    }

    fn hover(&self, offset: u32) -> Option<Hover> {
        let code = |span: Span, found| format!("{} : {}", excerpt(span.of(&self.program.text)), type_text(found));
        if let Some((span, variable)) = self.program.scopes.at(offset) {
            let text = format!("Bound by let. The machine keeps it in M[{}].", variable.position);
            return Some(Hover { span, code: code(span, self.typing.type_at(variable.binder.span)), text });
        }
        let mut innermost = Some(&self.program.tree).filter(|tree| tree.span.touches(offset))?;
        while let Some(child) = innermost.children().into_iter().find(|child| child.span.touches(offset)) {
            innermost = child;
        }
        let span = innermost.span;
        Some(Hover { span, code: code(span, Some(self.typing.type_at(span)?)), text: String::new() })
    }

    fn definition(&self, offset: u32) -> Option<Span> {
        self.program.scopes.at(offset).map(|(_, variable)| variable.binder.span)
    }
}
