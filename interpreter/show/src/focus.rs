use minipy_source::Span;

/// The part of a tree that the user asks to see.
#[derive(Clone, Copy, Debug)]
pub struct Focus {
    /// The span of one line of the source, without its line end.
    pub line: Option<Span>,
    /// How many levels to show. The root is the first.
    pub depth: Option<usize>,
    /// How many steps of a derivation to record.
    pub max_nodes: usize,
}

impl Focus {
    pub const DEFAULT_MAX_NODES: usize = 1000;

    /// Whether `span` starts on the line, if there is one.
    pub fn admits(&self, span: Span) -> bool {
        self.line.is_none_or(|line| line.touches(span.start))
    }
}

impl Default for Focus {
    fn default() -> Self {
        Self { line: None, depth: None, max_nodes: Self::DEFAULT_MAX_NODES }
    }
}
