//! Text, spans and diagnostics: what every language of the project shares.

mod decode;
mod diagnostic;
mod language;
mod lines;
mod render;
mod span;
mod words;

pub use decode::{Decoded, MAX_FILE_BYTES, decode, file_too_large};
pub use diagnostic::{Code, Diagnostic, Edit, Fix, Label, Phase, Severity};
pub use language::{Analysed, Context, Hover, Language};
pub use lines::{LineColumn, LineIndex};
pub use render::Renderer;
pub use span::Span;
pub use words::{closest, count, excerpt};
