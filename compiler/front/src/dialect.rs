//! Which language a file is in.

use crate::syntax::lexer::skim;
use crate::syntax::token::Lexeme;
use std::{fmt, str::FromStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    PureLang,
    Haskell,
}

const ACTIONS: [&str; 9] = ["Ret", "Bind", "Raise", "Handle", "Alloc", "Length", "Deref", "Update", "Act"];

impl Dialect {
    /// PureLang if the text has no `module` or `import` line, and uses an action constructor that it
    /// does not declare.
    pub fn of(text: &str) -> Dialect {
        let (mut used, mut declared) = ([false; 9], [false; 9]);
        let (mut in_declaration, mut previous) = (false, Lexeme::EndOfFile);
        let (mut margin, mut after_header_word) = (None, false);
        for token in skim(text).take(crate::limits::TOKENS) {
            if after_header_word && matches!(token.lexeme, Lexeme::Constructor(_) | Lexeme::Variable(_)) {
                return Dialect::Haskell;
            }
            after_header_word =
                token.starts_line && matches!(token.lexeme, Lexeme::Reserved("module" | "import"));
            if token.starts_line && token.column <= *margin.get_or_insert(token.column) {
                in_declaration =
                    matches!(token.lexeme, Lexeme::Reserved("data" | "newtype" | "type" | "class"));
            }
            if let Lexeme::Constructor(name) = &token.lexeme
                && let Some(action) = ACTIONS.iter().position(|action| **action == **name)
            {
                let introduces = matches!(
                    previous,
                    Lexeme::Reserved("data" | "newtype" | "type" | "class" | "=>" | "=" | "|")
                );
                declared[action] |= in_declaration && introduces;
                used[action] |= !in_declaration;
            }
            previous = token.lexeme;
        }
        let undeclared = used.iter().zip(declared).any(|(used, declared)| *used && !declared);
        if undeclared { Dialect::PureLang } else { Dialect::Haskell }
    }
}

impl FromStr for Dialect {
    type Err = String;
    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "purelang" => Ok(Dialect::PureLang),
            "haskell" => Ok(Dialect::Haskell),
            _ => Err(format!("`{name}` is not a language: choose purelang or haskell")),
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Dialect::PureLang { "purelang" } else { "haskell" })
    }
}
