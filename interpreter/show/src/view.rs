//! What `show` shows, before a format is chosen.

use minipy_source::Diagnostic;
use serde_json::Value;

use crate::diagram::Diagram;
use crate::places::Places;
use crate::{Proofs, Tree, render};

/// A stage of a program, and what went wrong up to that stage.
#[derive(Debug)]
pub struct Shown {
    /// `None` if an error keeps the program from reaching the stage.
    pub view: Option<View>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Debug)]
pub enum View {
    /// A stage that is no tree, and so has only two formats.
    Listing {
        text: String,
        json: Value,
    },
    Tree(Tree),
    Proofs(Proofs),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Dot,
    Latex,
    Html,
}

impl Shown {
    pub fn new(view: View, diagnostics: Vec<Diagnostic>) -> Self {
        Self { view: Some(view), diagnostics }
    }

    pub fn refused(diagnostics: Vec<Diagnostic>) -> Self {
        Self { view: None, diagnostics }
    }
}

impl View {
    /// `None` if this view is no tree and the format is one for trees. Spans point into `source`.
    pub fn render(&self, format: Format, title: &str, source: &str) -> Option<String> {
        Some(match (self, format) {
            (Self::Listing { text, .. }, Format::Text) => text.clone(),
            (Self::Listing { json, .. }, Format::Json) => render::json(json),
            (Self::Tree(tree), Format::Json) => render::json(&render::tree_json(tree, Some(&Places::new(source)))),
            (Self::Proofs(proofs), Format::Json) => render::json(&render::proofs_json(proofs, &Places::new(source))),
            (_, Format::Text) => render::text(&self.diagram(render::TEXT_CONTEXT)?),
            (_, Format::Dot) => render::dot(&self.diagram(render::TEXT_CONTEXT)?),
            (_, Format::Latex) => render::latex(self.diagram(render::PICTURE_CONTEXT)?, title),
            (_, Format::Html) => render::html(self.diagram(render::PICTURE_CONTEXT)?, title, source),
        })
    }

    fn diagram(&self, longest_context: usize) -> Option<Diagram> {
        match self {
            Self::Listing { .. } => None,
            Self::Tree(tree) => Some(Diagram::of_tree(tree)),
            Self::Proofs(proofs) => Some(Diagram::of_proofs(proofs, longest_context)),
        }
    }
}
