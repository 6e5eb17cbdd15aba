//! A text form of Core and Strict that prints and parses back.
//!
//! ```text
//! (data Maybe (Nothing) (Just l))        ; each field is a kind
//! (built-in List (Nil) (Cons v l))       ; only when Strict has marked a field as evaluated
//! (channels stdout)                      ; optional: the first use of a channel declares it
//! (letrec ((head (lambda (list)
//!            (case list (Nil -> Nothing) (Cons x rest -> @found (Just x))))))
//!   (let text "hello\n")
//!   (Act (Message stdout text)))
//! ```
//!
//! # Words
//!
//! | Text | Meaning |
//! |---|---|
//! | `x`, `++`, `` `any name` `` | A variable. **One spelling is one variable throughout a text** |
//! | `x#2` | Another variable named `x` |
//! | `x`, `x:v`, `x:w`, `x:f`, `x:j` | A binder: lazy (also `x:l`), value, word, float, label |
//! | `_`, `_:v` | A binder that is new each time |
//! | `-5`, `5w`, `1.5f`, `0x7ff0000000000000f` | An integer, a word, a float, a float by its bits |
//! | `"a\n\xff"` | A string |
//! | `Nil`, `(Cons a b)`, `('(,)' a b)` | A constructor. A declared one hides a primitive of its name |
//! | `(Add a b)`, `(Message stdout s)` | A primitive |
//! | `@name term` | A label for [`Parsed::node`]. Any node may have one, arms and points included |
//!
//! # Forms
//!
//! | Language | Forms |
//! |---|---|
//! | Both | `(case e (Cons h t -> BODY) (_ -> BODY))`, `(letrec ((x rhs)…) BODY)`, `(handle a h)`, `(region BODY)`, `(catch BODY)` |
//! | Core | `(lambda (x…) BODY)`, `(f a…)` or `(apply f a…)`, `(let x rhs BODY)`, `(seq a BODY)`, `(ret a)`, `(then a k)` |
//! | | `(run x a BODY)`, short for `(then a (lambda (x) BODY))` |
//! | Strict | `(bind x rhs BODY)`, `(bind (x…) rhs BODY)`, `(return a…)`, `(force a)`, `(delay BODY)`, `(try-delay BODY)` |
//! | | `(function (x…) (v…) BODY)` with its result kinds, `(call f a…)`, `(known f a…)` |
//! | | `function!`, `call!` and `known!`, which are effectful |
//! | | `(join ((j (point (x…) BODY))…) BODY)`, `joinrec` likewise, `(jump j a…)`. Here `j` is a label by default |
//! | Any shape | `(raw (OPERATOR) (binder…) child…)`, such as `(raw (let) () 1)` or `(raw (arm Nil) (x))` |
//!
//! A `BODY`, and a whole text, is a block. In a block, `let`, `letrec`, `bind`, `join`, `joinrec`,
//! `seq` and `run` may leave out their body, which is then the rest of the block. `(do BODY)` puts
//! a block where one term is expected.
//!
//! ```text
//! (function (n) (v)
//!   (bind m:v (force n))
//!   (bind zero:v (Equal m 0))
//!   (case zero (False -> (Sub m 1)) (True -> (return 0))))
//! ```
//!
//! The parser checks neither scope nor shape, so that tests can write ill-formed programs. It
//! numbers nodes in preorder, and binders in the order of the nodes that bind them, with unbound
//! variables last. The printer accepts any program, even one with wild indices or cycles.

#![forbid(unsafe_code)]

mod layout;
mod parse;
mod print;
mod read;
mod words;

pub use parse::{Parsed, parse};
pub use print::{Printer, print, print_term};
pub use read::Error;

/// Runs `step` with enough stack for one more level of a deep term.
fn deeper<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 4 << 20, step)
}
