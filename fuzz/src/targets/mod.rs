//! The targets. Each fails by a panic: the product's own, or that of a check.

mod analysis;
mod automata;
mod eval;
mod grammars;
mod jflex;
mod lse;
mod server;
mod source;
mod syntax;

use std::sync::LazyLock;

use fastrand::Rng;

use crate::case::Case;
use crate::mutate;

pub struct Target {
    pub run: fn(&mut Case<'_>),
    pub mutate: fn(&str, &mut Rng) -> String,
    /// Changing bytes finds faults in a reader, but seldom leaves a file that gets past it.
    pub share_of_byte_mutations: f32,
}

pub static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let target = |run, mutate, share_of_byte_mutations| Target { run, mutate, share_of_byte_mutations };
    match std::env::var("FUZZ_TARGET").unwrap_or_default().as_str() {
        "source" => target(source::run, mutate::text, 0.9),
        "syntax" => target(syntax::run, mutate::python, 0.5),
        "analysis" => target(analysis::run, mutate::python, 0.1),
        "eval" => target(eval::run, mutate::python, 0.05),
        "lse" => target(lse::run, mutate::text, 0.3),
        "automata" => target(automata::run, mutate::text, 0.5),
        "jflex" => target(jflex::run, mutate::text, 0.5),
        "grammars" => target(grammars::run, mutate::text, 0.4),
        "server" => target(server::run, mutate::python, 0.3),
        other => panic!("there is no target {other:?}"),
    }
});
