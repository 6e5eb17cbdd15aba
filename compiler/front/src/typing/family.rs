//! Normal forms: given equalities are applied, and type families reduced.

use super::Checker;
use super::facts::Facts;
use super::store::{Generics, Node, Type};
use crate::limits::{self, deeper};
use crate::names::scope::{Entity, Namespace};
use crate::tables::{Equation, Sort};
use crate::world::{TypeId, World};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

pub fn is_variable(node: Node) -> bool {
    matches!(node, Node::Unknown { .. } | Node::Rigid { .. } | Node::Generic(_))
}

impl World {
    /// Whether two equations give the same result wherever both apply.
    pub fn compatible(&mut self, one: Equation, other: Equation) -> bool {
        let mut choices = Vec::new();
        !self.store.unifiable(one.arguments, other.arguments, is_variable, &mut choices)
            || self.store.equal_under(&choices, one.result, other.result)
    }

    /// One step of reduction, if an equation is certain to be the one.
    fn reduce(&mut self, family: TypeId, arguments: Type) -> Option<Type> {
        let Sort::Family(own) = self[family].sort.clone() else { return None };
        for (index, equation) in own.equations.iter().enumerate() {
            let mut choices = Vec::new();
            if !self.store.matches(equation.arguments, arguments, &mut choices) {
                continue;
            }
            let is_blocked = own.is_closed
                && own.equations[..index].iter().any(|earlier| {
                    self.store.unifiable(earlier.arguments, arguments, is_variable, &mut Vec::new())
                        && !self.compatible(*earlier, *equation)
                });
            if !is_blocked {
                return Some(self.store.substitute(&choices, equation.result));
            }
        }
        self.compute(family, &self.store.spine(arguments).1)
    }

    fn literal(&self, of: Type) -> Option<Sort> {
        self.store.head(of).map(|head| self[head].sort.clone())
    }

    fn promoted_from_base(&mut self, name: &str) -> Option<Type> {
        let Entity::Constructor(constructor) = self.in_base(Namespace::Values, name)? else { return None };
        let id = self.promote(constructor);
        Some(self[id].itself)
    }

    /// The families of `GHC.TypeLits`.
    fn compute(&mut self, family: TypeId, arguments: &[Type]) -> Option<Type> {
        let name = self.standard_name(family).to_owned();
        let (one, other) = (*arguments.first()?, *arguments.last()?);
        let is = |world: &World, of, value: u8| matches!(world.literal(of), Some(Sort::Natural(own)) if *own == value.into());
        let ordering = |order: std::cmp::Ordering| ["LT", "EQ", "GT"][(order as i8 + 1) as usize];
        let number = match (&*name, self.literal(one), self.literal(other)) {
            ("+", Some(Sort::Natural(a)), Some(Sort::Natural(b))) => &*a + &*b,
            ("*", Some(Sort::Natural(a)), Some(Sort::Natural(b))) if a.bits() + b.bits() < 1 << 20 => {
                &*a * &*b
            }
            ("-", Some(Sort::Natural(a)), Some(Sort::Natural(b))) if a >= b => &*a - &*b,
            ("^", Some(Sort::Natural(a)), Some(Sort::Natural(b))) => {
                a.pow(b.to_u32().filter(|power| u64::from(*power) * a.bits() < 1 << 20)?)
            }
            ("Div", Some(Sort::Natural(a)), Some(Sort::Natural(b))) if !b.is_zero() => &*a / &*b,
            ("Mod", Some(Sort::Natural(a)), Some(Sort::Natural(b))) if !b.is_zero() => &*a % &*b,
            ("Log2", Some(Sort::Natural(a)), _) if !a.is_zero() => BigInt::from(a.bits() - 1),
            ("CmpNat", Some(Sort::Natural(a)), Some(Sort::Natural(b))) => {
                return self.promoted_from_base(ordering(a.cmp(&b)));
            }
            ("CmpSymbol", Some(Sort::Symbol(a)), Some(Sort::Symbol(b))) => {
                return self.promoted_from_base(ordering(a.cmp(&b)));
            }
            ("<=?", Some(Sort::Natural(a)), Some(Sort::Natural(b))) => {
                return self.promoted_from_base(if a <= b { "True" } else { "False" });
            }
            ("AppendSymbol", Some(Sort::Symbol(a)), Some(Sort::Symbol(b))) => {
                return Some(self.symbol(&format!("{a}{b}")));
            }
            ("AppendSymbol", Some(Sort::Symbol(a)), _) if a.is_empty() => return Some(other),
            ("AppendSymbol", _, Some(Sort::Symbol(b))) if b.is_empty() => return Some(one),
            ("+" | "-", ..) if is(self, other, 0) => return Some(one),
            ("*" | "^" | "Div", ..) if is(self, other, 1) => return Some(one),
            ("+", ..) if is(self, one, 0) => return Some(other),
            ("*", ..) if is(self, one, 1) => return Some(other),
            ("*", ..) if is(self, one, 0) || is(self, other, 0) => BigInt::ZERO,
            ("^", ..) if is(self, other, 0) => BigInt::from(1),
            ("CmpNat" | "CmpSymbol", ..) if self.store.equal(one, other) => {
                return self.promoted_from_base("EQ");
            }
            ("<=?", ..) if is(self, one, 0) || self.store.equal(one, other) => {
                return self.promoted_from_base("True");
            }
            _ => return None,
        };
        Some(self.natural(number))
    }

    /// The equalities that must hold if a family application is to be `result`.
    pub(super) fn invert(&mut self, applied: Type, result: Type, level: u32) -> Vec<(Type, Type)> {
        let Node::Family(family, row) = self.store.node(applied) else { return Vec::new() };
        let Sort::Family(own) = self[family].sort.clone() else { return Vec::new() };
        let arguments = self.store.spine(row).1;
        let determined =
            |others: Vec<Type>| own.injective.iter().map(|at| (arguments[*at], others[*at])).collect();
        if let Node::Family(same, others) = self.store.node(result) {
            let others = self.store.spine(others).1;
            if same == family && self.standard_name(family) == "+" {
                let shared = (0..2).find(|side| self.store.equal(arguments[*side], others[*side]));
                return shared.map(|side| (arguments[1 - side], others[1 - side])).into_iter().collect();
            }
            return if same == family { determined(others) } else { Vec::new() };
        }
        if let ("+", Some(Sort::Natural(sum))) = (self.standard_name(family), self.literal(result)) {
            for side in 0..2 {
                if let Some(Sort::Natural(part)) = self.literal(arguments[side])
                    && !(&*sum - &*part).is_negative()
                {
                    return vec![(arguments[1 - side], self.natural(&*sum - &*part))];
                }
            }
        }
        for equation in own.equations.iter().filter(|_| !own.injective.is_empty()) {
            let mut choices = Vec::new();
            if self.store.head(result).is_some()
                && self.store.unifiable(
                    equation.result,
                    result,
                    |node| matches!(node, Node::Generic(_)),
                    &mut choices,
                )
                && self.store.head(equation.result).is_some()
            {
                if self.store.matches(equation.arguments, row, &mut choices.clone()) {
                    break;
                }
                let row =
                    self.store.substitution(choices, Generics::Unknown { level }).apply(equation.arguments);
                return determined(self.store.spine(row).1);
            }
        }
        Vec::new()
    }
}

impl Checker<'_> {
    pub(super) fn normalise(&mut self, of: Type, facts: &Facts) -> Type {
        if facts.rewrites.is_empty() && !self.world.store.survey(&[of]).has_family {
            return of;
        }
        self.rewritten(of, facts, &mut FxHashMap::default(), 0)
    }

    fn rewritten(&mut self, of: Type, facts: &Facts, done: &mut FxHashMap<Type, Type>, depth: u32) -> Type {
        let of = self.world.store.compress(of);
        if let Some(normal) = done.get(&of) {
            return *normal;
        }
        if depth > limits::REDUCTION_DEPTH
            || self.solver.overflowed
            || self.world.store.steps > limits::TYPE_STEPS
        {
            self.solver.overflowed = true;
            return of;
        }
        let normal = deeper(|| match self.world.store.node(of) {
            Node::Constructor(_) => of,
            Node::Apply(function, argument) => {
                let parts = [function, argument].map(|part| self.rewritten(part, facts, done, depth));
                let store = &mut self.world.store;
                if parts == [store.resolve(function), store.resolve(argument)] {
                    of
                } else {
                    store.apply(parts[0], parts[1])
                }
            }
            Node::Forall(_) => {
                let scheme = self.world.store.flattened(of);
                let context =
                    scheme.context.iter().map(|each| self.rewritten(*each, facts, done, depth)).collect();
                let body = self.rewritten(scheme.body, facts, done, depth);
                self.world.store.forall(scheme.variables, context, body)
            }
            Node::Family(family, arguments) => {
                // An argument that the equation does not look at may have no normal form.
                let result = self.world.reduce(family, arguments).ok_or(()).or_else(|()| {
                    let arguments = self.rewritten(arguments, facts, done, depth);
                    let stuck = self.world.store.family(family, arguments);
                    let given = facts.rewrites.iter().find(|(from, _)| self.world.store.equal(*from, stuck));
                    given.map(|(_, to)| *to).or_else(|| self.world.reduce(family, arguments)).ok_or(stuck)
                });
                result.map_or_else(|stuck| stuck, |result| self.rewritten(result, facts, done, depth + 1))
            }
            _ => match facts.rewrites.iter().find(|(from, _)| *from == of) {
                Some((_, to)) => self.rewritten(*to, facts, done, depth + 1),
                None => of,
            },
        });
        done.insert(of, normal);
        normal
    }
}
