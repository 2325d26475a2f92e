//! Speaking LSP to the real binary, over standard input and output.

mod client;
mod commands;
mod diagnostics;
mod dialects;
mod features;
mod protocol;
