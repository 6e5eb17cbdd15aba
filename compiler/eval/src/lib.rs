//! Reference interpreters for Core and Strict.
