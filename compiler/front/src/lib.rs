//! purec's front end: source text to Core.
