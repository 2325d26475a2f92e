//! The language server: documents and protocol.
