//! The generator's types, written with each constructor before its arguments: `Fun a List a`.

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    pub name: &'static str,
    pub arguments: Vec<Type>,
}

/// The types that a template's variables stand for.
pub type Instance = BTreeMap<&'static str, Type>;

impl Type {
    pub fn parse(text: &'static str) -> Type {
        Self::read(&mut text.split_whitespace())
    }

    fn read(words: &mut dyn Iterator<Item = &'static str>) -> Type {
        let name = words.next().expect("a template's types are complete");
        let arity = match name {
            "Fun" | "Pair" => 2,
            "List" | "Option" | "IO" => 1,
            _ => 0,
        };
        Type { name, arguments: (0..arity).map(|_| Self::read(words)).collect() }
    }

    pub fn is_variable(&self) -> bool {
        self.name.len() == 1
    }

    pub fn is_number(&self) -> bool {
        matches!(self.name, "Integer" | "Int" | "Double")
    }

    /// Extends `instance` so that this pattern is `concrete`. The variable `i` stands for integers only.
    pub fn matches(&self, concrete: &Type, instance: &mut Instance) -> bool {
        if self.is_variable() {
            let allowed = self.name != "i" || matches!(concrete.name, "Integer" | "Int");
            return allowed && instance.entry(self.name).or_insert_with(|| concrete.clone()) == concrete;
        }
        let mut pairs = self.arguments.iter().zip(&concrete.arguments);
        self.name == concrete.name && pairs.all(|(pattern, concrete)| pattern.matches(concrete, instance))
    }

    /// The arguments to which something of this type must be applied to give a `result`.
    pub fn arguments_for(&self, result: &Type) -> Option<Vec<Type>> {
        let (mut arguments, mut rest) = (Vec::new(), self);
        while rest != result {
            let ("Fun", [argument, remainder]) = (rest.name, &rest.arguments[..]) else { return None };
            arguments.push(argument.clone());
            rest = remainder;
        }
        Some(arguments)
    }

    pub fn final_result(&self) -> &Type {
        if self.name == "Fun" { self.arguments[1].final_result() } else { self }
    }

    pub fn size(&self) -> usize {
        1 + self.arguments.iter().map(Type::size).sum::<usize>()
    }
}
