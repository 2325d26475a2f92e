//! The small expression language and its machine.
