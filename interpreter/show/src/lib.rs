//! Tables, trees and derivations of any language, as text, JSON, DOT, LaTeX and HTML.
//!
//! A language makes a [`View`] of one of its stages, and [`View::render`] writes that in a [`Format`].

mod derivation;
mod diagram;
mod escape;
mod figures;
mod focus;
mod listings;
mod places;
mod recorder;
mod render;
mod table;
mod tree;
mod view;

pub use derivation::{Cut, Derivation, Judgement, Proof, Proofs, Status};
pub use escape::{display_width, dot_string, escape_xml, printable, shorten, subscripted};
pub use focus::Focus;
pub use listings::{Symbol, Symbols, Typed};
pub use recorder::{Recorded, Recorder};
pub use table::Table;
pub use tree::Tree;
pub use view::{Format, Shown, View};
