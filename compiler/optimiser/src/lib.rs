//! purec's untrusted optimiser: each pass emits a derivation.
