//! End-to-end tests of the binary. They are one test program, so that it is linked once.

mod automata;
mod lexer_oracle;
mod support;

mod analysis;
mod check;
mod completions;
mod cpython;
mod docs;
mod grammar;
mod grammar_oracles;
mod library;
mod limits;
mod lse;
mod lsp;
mod mini_python_grammar;
mod repl;
mod run;
mod show;
mod slips;
