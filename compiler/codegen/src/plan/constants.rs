//! Which terms have a value that is known before the program runs, and the addresses of static objects.
//!
//! These are the literals, the globals, and the functions and constructors that mention nothing else.
//! A local thunk is static only if the certificate shares it, since its value then outlives its scope.

use super::survey::{Survey, bindings};
use super::{Shape, Shapes};
use crate::Error;
use crate::layout::{
    Exchange, OBJECT_TAG, SMALL_MAX, SMALL_MIN, STATIC_START, THUNK_TAG, WORD_BYTES, YOUNG_START,
    string_words,
};
use num_traits::ToPrimitive;
use purec_certs::{ConstructorId, Literal, NodeId, Op, Program, Var};
use purecheck::Closure;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Leaves room for the tables that follow the objects.
const STATIC_LIMIT: u64 = YOUNG_START - (16 << 20);

pub struct Constants {
    words: Vec<Option<u64>>,
    /// The nodes that are static objects, in order of address.
    pub objects: Vec<NodeId>,
    /// The first address after them.
    pub end: u64,
}

struct Planner<'a> {
    program: &'a Program,
    closures: &'a [Closure],
    shared: &'a BTreeSet<NodeId>,
    survey: &'a Survey,
    shapes: &'a Shapes,
    constants: Constants,
    literals: FxHashMap<&'a Literal, u64>,
}

fn immediate(number: i64) -> Option<u64> {
    (SMALL_MIN..=SMALL_MAX).contains(&number).then_some((number << 1) as u64)
}

impl Constants {
    pub fn new(
        program: &Program,
        closures: &[Closure],
        shared: &BTreeSet<NodeId>,
        survey: &Survey,
        shapes: &Shapes,
    ) -> Result<Self, Error> {
        let end = STATIC_START + size_of::<Exchange>() as u64 + survey.most_exchanged as u64 * WORD_BYTES;
        let constants = Constants { words: vec![None; program.nodes.len()], objects: Vec::new(), end };
        let mut planner =
            Planner { program, closures, shared, survey, shapes, constants, literals: FxHashMap::default() };
        let nodes = || (0..program.nodes.len() as u32).map(NodeId);
        nodes().for_each(|id| planner.atom(id));
        // In preorder, every variable in scope has been decided.
        for id in nodes() {
            match program[id].op {
                Op::Letrec => planner.group(id),
                Op::Bind => bindings(&program[id]).for_each(|(_, definition)| planner.term(definition)),
                _ if survey.name(id).is_none() => planner.term(id),
                _ => {}
            }
        }
        if planner.constants.end > STATIC_LIMIT {
            return Err(Error::Limit(format!(
                "it has more than {} bytes of constants",
                STATIC_LIMIT - STATIC_START
            )));
        }
        Ok(planner.constants)
    }

    /// The word that an atom or a term always gives.
    pub fn of(&self, node: NodeId) -> Option<u64> {
        self.words[node.index()]
    }

    pub fn of_var(&self, var: Var, survey: &Survey) -> Option<u64> {
        self.of(survey.definition(var)?)
    }
}

impl<'a> Planner<'a> {
    /// Makes room for an object and the word before it, and gives its pointer.
    fn place(&mut self, node: NodeId, fields: usize, tag: u64) -> u64 {
        let address = self.constants.end + WORD_BYTES;
        self.constants.end = address + (1 + fields as u64) * WORD_BYTES;
        self.constants.objects.push(node);
        address | tag
    }

    fn atom(&mut self, id: NodeId) {
        self.constants.words[id.index()] = match &self.program[id].op {
            Op::Literal(Literal::Word(bits) | Literal::Float(bits)) => Some(*bits),
            Op::Literal(literal @ Literal::Integer(number)) => {
                let small = number.to_i64().and_then(immediate);
                Some(small.unwrap_or_else(|| self.literal(id, literal, number.iter_u64_digits().len())))
            }
            Op::Literal(literal @ Literal::String(bytes)) => {
                Some(self.literal(id, literal, string_words(bytes.len() as u64) as usize))
            }
            &Op::Construct(constructor) => match self.shapes.of(constructor) {
                Shape::Immediate(word) => Some(word),
                Shape::Object { .. } => None,
            },
            _ => None,
        };
    }

    /// The variables that must be constant for the term to be so, if it can be.
    fn needs(&self, id: NodeId) -> Option<Vec<Var>> {
        let node = &self.program[id];
        let variables = node.children.iter().filter_map(|&child| match self.program[child].op {
            Op::Var(var) => Some(var),
            _ => None,
        });
        match node.op {
            Op::Delay { .. } if !self.shared.contains(&id) => None,
            Op::Function { .. } | Op::Delay { .. } => {
                Some(self.closures[self.survey.location(id)].captured.clone())
            }
            Op::Construct(_) => Some(variables.collect()),
            Op::Return if node.children.len() == 1 => Some(variables.collect()),
            _ => None,
        }
    }

    fn is_constant(&self, var: Var) -> bool {
        self.constants.of_var(var, self.survey).is_some()
    }

    fn term(&mut self, id: NodeId) {
        if self.needs(id).is_some_and(|needs| needs.into_iter().all(|var| self.is_constant(var))) {
            self.settle(id);
        }
    }

    /// Assumes that the whole group is static, and withdraws that from each member that needs a
    /// variable that is not. Globals can need nothing else.
    fn group(&mut self, id: NodeId) {
        let members: Vec<(Var, NodeId)> = bindings(&self.program[id]).collect();
        let mut is_static = vec![true; members.len()];
        if id != self.program.root {
            let mut dependants: FxHashMap<Var, Vec<usize>> =
                members.iter().map(|&(var, _)| (var, Vec::new())).collect();
            let mut withdrawn = Vec::new();
            for (index, &(_, definition)) in members.iter().enumerate() {
                let Some(needs) = self.needs(definition) else {
                    withdrawn.push(index);
                    continue;
                };
                for var in needs {
                    match dependants.get_mut(&var) {
                        Some(dependants) => dependants.push(index),
                        None if self.is_constant(var) => {}
                        None => withdrawn.push(index),
                    }
                }
            }
            while let Some(index) = withdrawn.pop() {
                if std::mem::take(&mut is_static[index]) {
                    withdrawn.extend(&dependants[&members[index].0]);
                }
            }
        }
        for (&(_, definition), _) in members.iter().zip(is_static).filter(|(_, is_static)| *is_static) {
            self.settle(definition);
        }
    }

    /// Gives its word to a term that is known to be constant, and to each use of its name.
    fn settle(&mut self, id: NodeId) {
        let node = &self.program[id];
        let operand = node.children.first().and_then(|&child| self.constants.of(child));
        let word = match (&node.op, operand.and_then(|word| immediate(word as i64))) {
            (Op::Function { .. }, _) => Some(self.place(id, 0, OBJECT_TAG)),
            (Op::Delay { .. }, _) => Some(self.place(id, 1, THUNK_TAG)),
            (Op::Construct(ConstructorId::WORD), Some(word)) => Some(word),
            (&Op::Construct(constructor), _) => Some(match self.shapes.of(constructor) {
                Shape::Immediate(word) => word,
                Shape::Object { pointer_tag, .. } => self.place(id, node.children.len(), pointer_tag),
            }),
            _ => operand,
        };
        self.constants.words[id.index()] = word;
        for occurrence in self.survey.name(id).map_or(&[][..], |var| self.survey.uses(var)) {
            self.constants.words[occurrence.index()] = word;
        }
    }

    /// Equal literals share one object.
    fn literal(&mut self, id: NodeId, literal: &'a Literal, words: usize) -> u64 {
        let pointer =
            self.literals.get(literal).copied().unwrap_or_else(|| self.place(id, words, OBJECT_TAG));
        self.literals.insert(literal, pointer);
        pointer
    }
}
