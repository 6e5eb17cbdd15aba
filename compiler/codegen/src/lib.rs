//! purec's code generator: validated Strict to a native executable.
