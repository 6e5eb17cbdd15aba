//! A text form of Core, Strict and derivations, for people and tests.
