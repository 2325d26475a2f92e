//! The `python` dialect against its oracle, CPython 3.11.

mod fixtures;
mod generator;
mod oracle;
mod random_programs;
mod sweep;
