//! Values, the big-step rules and the built-ins.
