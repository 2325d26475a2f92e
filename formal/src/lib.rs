//! Automata, lexer specifications and grammars.
