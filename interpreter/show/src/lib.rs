//! Tables, trees and derivations of any language, as text, JSON, DOT, LaTeX and HTML.

mod escape;
mod table;
mod tree;

pub use escape::{display_width, dot_string, escape_xml, printable};
pub use table::Table;
pub use tree::Tree;
