//! Algebraic data types: only as much of them as untyped terms need.

use crate::Kind;
use serde::{Deserialize, Serialize};

/// The constructor numbered `tag` of the type numbered `data_type` in the program's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ConstructorId {
    pub data_type: u32,
    pub tag: u32,
}

impl ConstructorId {
    pub const FALSE: Self = Self { data_type: 0, tag: 0 };
    pub const TRUE: Self = Self { data_type: 0, tag: 1 };
    pub const UNIT: Self = Self { data_type: 1, tag: 0 };
    pub const NIL: Self = Self { data_type: 2, tag: 0 };
    pub const CONS: Self = Self { data_type: 2, tag: 1 };
    pub const SUBSCRIPT: Self = Self { data_type: 3, tag: 0 };
    /// The box of a raw word. Only Strict builds and opens boxes.
    pub const WORD: Self = Self { data_type: 4, tag: 0 };
    /// The box of a raw float.
    pub const FLOAT: Self = Self { data_type: 5, tag: 0 };
    /// What a `Catch` gives: its body's result, what was thrown or raised, or the message of another failure.
    pub const RETURNED: Self = Self { data_type: 6, tag: 0 };
    pub const THROWN: Self = Self { data_type: 6, tag: 1 };
    pub const FAILED: Self = Self { data_type: 6, tag: 2 };

    pub fn boolean(value: bool) -> Self {
        if value { Self::TRUE } else { Self::FALSE }
    }
}

/// A field is `Lazy` or `Value`. Only the two built-in boxes hold a raw kind.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Constructor {
    pub name: String,
    pub fields: Vec<Kind>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DataType {
    pub name: String,
    pub constructors: Vec<Constructor>,
}

impl DataType {
    pub fn new(name: &str, constructors: &[(&str, &[Kind])]) -> Self {
        let constructors = constructors
            .iter()
            .map(|(name, fields)| Constructor { name: (*name).into(), fields: fields.to_vec() });
        DataType { name: name.into(), constructors: constructors.collect() }
    }

    /// The types that the primitives and the rules rely on. Every program's table starts with them, but
    /// for the last in a program of format 1.
    pub fn built_in() -> Vec<Self> {
        vec![
            Self::new("Bool", &[("False", &[]), ("True", &[])]),
            Self::new("Unit", &[("Unit", &[])]),
            Self::new("List", &[("Nil", &[]), ("Cons", &[Kind::Lazy, Kind::Lazy])]),
            Self::new("Exception", &[("Subscript", &[])]),
            Self::new("BoxedWord", &[("BoxedWord", &[Kind::Word])]),
            Self::new("BoxedFloat", &[("BoxedFloat", &[Kind::Float])]),
            Self::outcome(),
        ]
    }

    /// No source of format 1 could spell this name.
    pub(crate) fn outcome() -> Self {
        let (lazy, value) = (&[Kind::Lazy][..], &[Kind::Value][..]);
        Self::new("Outcome#", &[("Returned", lazy), ("Thrown", lazy), ("Failed", value)])
    }
}
