//! Dictionary passing.
//!
//! A method at a known instance is that instance's global, with no dictionary in between. A class's
//! dictionaries have only the fields that the program selects somewhere, so that passing one does
//! not make every method reachable.

use super::Translator;
use crate::declare::{complete, instance_field};
use crate::diagnostic::Result;
use crate::limits::deeper;
use crate::promises;
use crate::tree::{Shape, Use};
use crate::typing::evidence::{Evidence, EvidenceId};
use crate::world::{ClassId, InstanceId, Meaning, Operation, VariableId};
use purec_certs::{ConstructorId, DataType, Kind, NodeId, Op, Var};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// How many definitions of the form `f = g` are followed in search of a primitive.
const ALIASES: usize = 8;

#[derive(Default)]
pub struct Dictionaries {
    classes: BTreeMap<ClassId, Used>,
    /// The global for each instance applied to dictionaries that are globals too.
    closed: FxHashMap<(InstanceId, Vec<Var>), Var>,
    /// The variable for each recursive dictionary that is being translated.
    pub open: FxHashMap<EvidenceId, Var>,
}

/// The globals for what the program uses of one class.
#[derive(Default)]
struct Used {
    selectors: BTreeMap<usize, Var>,
    instances: BTreeMap<InstanceId, Var>,
}

pub enum Callee {
    Operation(Operation, usize),
    /// With the dictionaries that it takes first.
    Function(NodeId, Vec<NodeId>),
}

impl Translator<'_> {
    /// The variable that a use means once a known instance is looked into, and its evidence.
    fn target(&mut self, used: &Use) -> (VariableId, Option<Vec<EvidenceId>>) {
        let evidence = used.evidence.as_ref();
        if let Meaning::Method(_, field) = self.world[used.variable].meaning
            && let Some([first, own @ ..]) = evidence.map(Vec::as_slice)
            && let Evidence::Instance(instance, context) = &self.world.solutions[*first]
        {
            let (instance, evidence) = (*instance, [context, own].concat());
            return (instance_field(self.world, instance, field), Some(evidence));
        }
        (used.variable, evidence.cloned())
    }

    fn note_use(&mut self, user: VariableId, used: VariableId) {
        let is_suspect = match &self.world[used].meaning {
            Meaning::Operation(Operation::Foreign(call), _) if !call.is_action => true,
            _ => promises::is_unsafe(&self.world[used].name),
        };
        self.world.suspect_uses.extend(is_suspect.then_some((user, used)));
    }

    /// The operation that a variable is, or that the library makes it another name for.
    fn operation_behind(&mut self, mut variable: VariableId) -> Result<Option<Callee>> {
        let mut user = self.current;
        for _ in 0..ALIASES {
            complete(self.world, variable)?;
            self.note_use(std::mem::replace(&mut user, variable), variable);
            variable = match &self.world[variable].meaning {
                Meaning::Operation(operation, arity) => {
                    return Ok(Some(Callee::Operation(operation.clone(), *arity)));
                }
                Meaning::Global(_)
                    if self.world[variable].dictionaries.iter().any(|each| self.has_equalities(*each)) =>
                {
                    break;
                }
                Meaning::Global(term) if self.world.is_haskell() => match &term.clone().unwrapped().shape {
                    Shape::Use(used) => self.target(used).0,
                    _ => break,
                },
                _ => break,
            };
        }
        Ok(None)
    }

    pub(super) fn callee(&mut self, used: &Use) -> Result<Callee> {
        let (variable, evidence) = self.target(used);
        if let Some(operation) = self.operation_behind(variable)? {
            return Ok(operation);
        }
        let dictionaries = match evidence {
            Some(evidence) => self.dictionaries_for(&evidence)?,
            None => {
                self.world[variable].dictionaries.clone().into_iter().map(|own| self.variable(own)).collect()
            }
        };
        let function = match self.world[variable].meaning {
            Meaning::Method(class, field) => self.selector(class, field),
            _ => self.variable(variable),
        };
        Ok(Callee::Function(function, dictionaries))
    }

    /// The global for a dictionary that mentions no parameter.
    pub(super) fn closed(&mut self, evidence: EvidenceId) -> Option<Var> {
        if self.world.solutions.recursive.contains(&self.world.solutions.resolve(evidence)) {
            return None;
        }
        let Evidence::Instance(instance, context) = self.world.solutions[evidence].clone() else {
            return None;
        };
        let arguments: Vec<_> =
            context.into_iter().map(|each| deeper(|| self.closed(each))).collect::<Option<_>>()?;
        let function = self.instance(instance);
        let key = (instance, arguments);
        if key.1.is_empty() {
            return Some(function);
        }
        if let Some(global) = self.dictionaries.closed.get(&key) {
            return Some(*global);
        }
        let global = self.fresh(self.program[function].name.clone());
        let parts = [function].iter().chain(&key.1).map(|part| self.mention(*part)).collect();
        let definition = self.node(Op::Apply, parts);
        self.globals.push((global, definition));
        self.dictionaries.closed.insert(key, global);
        Some(global)
    }

    fn used(&mut self, class: ClassId) -> &mut Used {
        self.dictionaries.classes.entry(class).or_default()
    }

    fn field(&mut self, instance: InstanceId, field: usize) -> Var {
        let variable = instance_field(self.world, instance, field);
        self.var_of(variable)
    }

    pub(super) fn instance(&mut self, instance: InstanceId) -> Var {
        let class = self.world[instance].class;
        if let Some(global) = self.used(class).instances.get(&instance) {
            return *global;
        }
        let global =
            self.fresh(format!("d{}_{}", self.world[class].name, self.world.instance_label(instance)));
        self.used(class).instances.insert(instance, global);
        for field in self.used(class).selectors.keys().copied().collect::<Vec<_>>() {
            self.field(instance, field);
        }
        global
    }

    pub(super) fn selector(&mut self, class: ClassId, field: usize) -> NodeId {
        let known = self.used(class).selectors.get(&field).copied();
        let global = known.unwrap_or_else(|| {
            let own = &self.world[class];
            let name = match own.superclasses.get(field) {
                Some(superclass) => {
                    format!("super{}_{}", self.world.constraint_name(*superclass), own.name).into()
                }
                None => self.world[own.methods[field - own.superclasses.len()]].name.clone(),
            };
            let global = self.fresh(name);
            self.used(class).selectors.insert(field, global);
            for instance in self.used(class).instances.keys().copied().collect::<Vec<_>>() {
                self.field(instance, field);
            }
            global
        });
        self.mention(global)
    }

    /// Defines the dictionaries and selectors, now that it is known which fields are used.
    pub(super) fn define_dictionaries(&mut self) {
        for (class, used) in std::mem::take(&mut self.dictionaries.classes) {
            let name = format!("{}Dictionary", self.world[class].name);
            let constructor = ConstructorId { data_type: self.program.types.len() as u32, tag: 0 };
            self.program
                .types
                .push(DataType::new(&name, &[(&name, &vec![Kind::Lazy; used.selectors.len()])]));
            for (position, selector) in used.selectors.values().enumerate() {
                let dictionary = self.fresh("dictionary");
                let fields: Vec<_> = used
                    .selectors
                    .values()
                    .map(|each| self.fresh(self.program[*each].name.clone()))
                    .collect();
                let (scrutinee, chosen) = (self.mention(dictionary), self.mention(fields[position]));
                let arm = self.program.add(Op::Arm(Some(constructor)), fields, vec![chosen]);
                let case = self.node(Op::Case, vec![scrutinee, arm]);
                let definition = self.lambda(vec![dictionary], case);
                self.globals.push((*selector, definition));
            }
            for (instance, global) in used.instances {
                let names: Vec<_> = self.world[instance]
                    .context
                    .iter()
                    .map(|each| format!("d{}", self.world.constraint_name(*each)))
                    .collect();
                let context: Vec<_> = names.into_iter().map(|name| self.fresh(name)).collect();
                let fields = used.selectors.keys().map(|field| {
                    let method = self.field(instance, *field);
                    let (method, arguments) =
                        (self.mention(method), context.iter().map(|each| self.mention(*each)).collect());
                    self.apply(method, arguments)
                });
                let fields = fields.collect();
                let dictionary = self.node(Op::Construct(constructor), fields);
                let definition = self.lambda(context, dictionary);
                self.globals.push((global, definition));
            }
        }
    }
}
