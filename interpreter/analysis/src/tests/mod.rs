#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "tests read fixtures and run CPython")]

mod findings;
mod generator;
mod incremental;
mod mistakes;
mod scale;
mod soundness;
mod types;

use minipy_syntax::Dialect;

use crate::Analysis;

fn analyse(text: &str) -> Analysis {
    Analysis::new(text, Dialect::declared_in(text).unwrap_or_default())
}

/// The seeds of a property test. `MINIPY_SEEDS=5000` asks for a longer run.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("MINIPY_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// Runs with as much stack as the binary gives.
fn with_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}

fn roots(analysis: &Analysis) -> impl Iterator<Item = &crate::infer::Root> {
    analysis.groups.iter().flat_map(|group| &group.roots)
}
