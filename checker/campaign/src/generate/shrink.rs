//! Makes a failing program smaller: lines go, and terms give way to values or to their own parts.

use super::{Generated, Generator, Part, Role, Term};
use purec_front::Dialect;

impl Generated {
    /// The smallest program found that still `fails`, in at most `budget` trials. A trial may use a
    /// variable out of its scope, so `fails` must be false of a source that does not compile.
    pub fn shrink(mut self, mut budget: usize, fails: &mut dyn FnMut(&str) -> bool) -> Generated {
        let mut progress = true;
        while std::mem::take(&mut progress) {
            let mut position = 0;
            while let Some(term) = self.root.subterm(&mut position.clone()) {
                let smaller = term.replacements(self.dialect).into_iter().find_map(|replacement| {
                    budget = budget.checked_sub(1)?;
                    let mut trial = self.clone();
                    *trial.root.subterm(&mut position.clone())? = replacement;
                    fails(&trial.source()).then_some(trial)
                });
                match smaller {
                    Some(trial) => (self, progress) = (trial, true),
                    None => position += 1,
                }
            }
        }
        self
    }
}

impl Term {
    /// The term that comes this far into a preorder walk.
    fn subterm(&mut self, position: &mut usize) -> Option<&mut Term> {
        if *position == 0 {
            return Some(self);
        }
        *position -= 1;
        self.parts.iter_mut().find_map(|part| match part {
            Part::Term(term) => term.subterm(position),
            Part::Text(_) => None,
        })
    }

    fn length(&self) -> usize {
        let length = |part: &Part| match part {
            Part::Term(term) => term.length(),
            Part::Text(text) => text.len(),
        };
        self.parts.iter().map(length).sum()
    }

    fn collect(&self, role: &Role, found: &mut Vec<Term>) {
        for part in &self.parts {
            if let Part::Term(term) = part {
                found.extend((term.role == *role).then(|| term.clone()));
                term.collect(role, found);
            }
        }
    }

    /// Shorter terms that could stand here, shortest first.
    fn replacements(&self, dialect: Dialect) -> Vec<Term> {
        let mut found = Vec::new();
        match &self.role {
            Role::Fixed => {}
            Role::Line => found.push(Term { role: Role::Fixed, parts: Vec::new() }),
            Role::Expression(of) => {
                found.extend(
                    (0..4).map(|seed| Generator::new(seed, dialect).term(of, 0)).min_by_key(Term::length),
                );
                self.collect(&self.role, &mut found);
            }
        }
        found.retain(|term| term.length() < self.length());
        found.sort_by_key(Term::length);
        found
    }
}
