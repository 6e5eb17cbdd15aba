//! Blocks of bindings, and their split into the groups that are typed together.

use super::Resolver;
use super::scope::{Entity, Namespace};
use crate::diagnostic::{Problem, Result, counted, refuse};
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Declaration, Expression, Extension, Form, Name, Text, is_implicit, unqualified};
use crate::tree::{Binding, Block, Clause, Group, Matcher, Pattern, Shape, Term, Typing};
use crate::typing::store::Type;
use crate::world::{ConstructorIndex, TypeId, TypeVariable, VariableId};
use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};

/// The variables of a block, by name.
pub type Variables = FxHashMap<Text, VariableId>;

/// Starts the name of the function that a pattern synonym is in an expression.
pub const BUILDER: &str = "builder of ";

/// Which bindings of a block mention which.
#[derive(Default)]
pub struct Dependencies {
    /// How many bindings are finished, which is the number of the one being read.
    current: u32,
    edges: Vec<(u32, u32)>,
}

impl Dependencies {
    pub fn depend_on(&mut self, binding: u32) {
        self.edges.push((self.current, binding));
    }
}

/// The strongly connected components of a graph, each after those that it reaches.
pub fn components(nodes: usize, edges: &[(u32, u32)]) -> Vec<Vec<usize>> {
    if edges.is_empty() || nodes == 1 {
        return (0..nodes).map(|node| vec![node]).collect();
    }
    // The search starts from the last node. Numbering them backwards keeps to the source's order.
    let flip = |node: u32| nodes as u32 - 1 - node;
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, edges.len());
    for _ in 0..nodes {
        graph.add_node(());
    }
    graph.extend_with_edges(edges.iter().map(|(from, to)| (flip(*from), flip(*to))));
    let components = petgraph::algo::kosaraju_scc(&graph).into_iter().map(|component| {
        let mut members: Vec<_> = component.iter().map(|node| flip(node.index() as u32) as usize).collect();
        members.sort_unstable();
        members
    });
    components.collect()
}

/// A binding that is planned before any right-hand side is read.
enum Planned<'s> {
    Function(&'s syntax::Function),
    /// A variable that is all that its pattern binds.
    Sole(&'s Expression, &'s syntax::Clause),
    /// The hidden variable for a pattern's result.
    Whole(&'s Expression, &'s syntax::Clause),
    /// A variable of the pattern before it, with its place among them.
    Part(VariableId, usize),
}

/// Where the variables of a pattern binding are found in its hidden variable.
struct Layout {
    constructor: ConstructorIndex,
    positions: Vec<usize>,
}

impl Resolver<'_> {
    /// The names that the declarations define, each once.
    pub fn defined_names(&self, declarations: &[Declaration]) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        for declaration in declarations {
            match declaration {
                Declaration::Function(function) => names.push(function.name.clone()),
                Declaration::Pattern(pattern, _) => self.pattern_names(pattern, &mut names),
                Declaration::Signature(..) | Declaration::DefaultSignature(..) | Declaration::Fixity(..) => {}
            }
        }
        let mut seen = FxHashSet::default();
        for Name { text, span } in &names {
            if unqualified(text) != &**text {
                return refuse(*span, format!("a qualified name such as `{text}` cannot be defined"));
            }
            if is_implicit(text) {
                return refuse(
                    *span,
                    "an implicit parameter is bound by a `let` or `where` that binds nothing else",
                );
            }
            if !seen.insert(text) {
                return Err(Problem::new(*span, format!("`{text}` is defined twice"))
                    .note("the equations of one function must stand together"));
            }
        }
        Ok(names)
    }

    /// A block whose variables stay in scope for the caller.
    pub(super) fn local_block(&mut self, declarations: &[Declaration]) -> Result<Block> {
        let names = self.defined_names(declarations)?;
        let variables: Variables =
            names.iter().map(|name| (name.text.clone(), self.bind(&name.text, name.span))).collect();
        for declaration in declarations {
            let Declaration::Fixity(fixity, names) = declaration else { continue };
            for name in names {
                self.world[defined(&variables, name, "fixity declaration")?].fixity = *fixity;
            }
        }
        let advice = self.signatures(declarations, &variables)?;
        Ok(Block { advice, ..self.block(declarations.iter(), &variables, true)? })
    }

    /// The values of a block that binds implicit parameters, which is not recursive.
    pub(super) fn implicit_bindings(
        &mut self,
        declarations: &[Declaration],
    ) -> Result<Option<Vec<(TypeId, Term)>>> {
        let functions = declarations.iter().map(|declaration| match declaration {
            Declaration::Function(function) if is_implicit(&function.name.text) => Some(function),
            _ => None,
        });
        let Some(functions) = functions.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty()) else {
            return Ok(None);
        };
        let bindings = functions
            .into_iter()
            .map(|function| Ok((self.world.implicit(&function.name.text), self.function(function)?)));
        bindings.collect::<Result<_>>().map(Some)
    }

    /// Gives variables their signatures, or in PureLang returns them as advice.
    pub fn signatures(
        &mut self,
        declarations: &[Declaration],
        variables: &Variables,
    ) -> Result<Vec<(VariableId, Span, Type)>> {
        let mut advice = Vec::new();
        for declaration in declarations {
            let Declaration::Signature(names, signature) = declaration else { continue };
            for name in names {
                match defined(variables, name, "signature") {
                    Ok(variable) if !self.haskell => advice.extend(self.advice(variable, signature)),
                    Err(problem) if !self.haskell => self.world.warnings.push(*problem),
                    Ok(variable) if self.world[variable].signature.is_some() => {
                        return refuse(name.span, format!("`{}` has two signatures", name.text));
                    }
                    Ok(variable) if signature.is_partial() && self.has(Extension::PartialTypeSignatures) => {
                        self.partial.insert(variable, signature.clone());
                    }
                    variable => self.give_signature(variable?, signature)?,
                }
            }
        }
        Ok(advice)
    }

    pub(super) fn advice(
        &mut self,
        variable: VariableId,
        signature: &syntax::Type,
    ) -> Option<(VariableId, Span, Type)> {
        match self.signature(signature) {
            Ok(read) => Some((variable, signature.split().2.span, read.whole)),
            Err(problem) => {
                self.world.warnings.push(*problem.note("the signature is ignored"));
                None
            }
        }
    }

    pub fn block<'s>(
        &mut self,
        declarations: impl Iterator<Item = &'s Declaration>,
        variables: &Variables,
        is_local: bool,
    ) -> Result<Block> {
        let mut block = Block::default();
        let mut plan = Vec::new();
        let is_strict = is_local && self.has(Extension::Strict);
        for declaration in declarations {
            match declaration {
                Declaration::Function(function) => {
                    let variable = variables[&function.name.text];
                    block
                        .forced
                        .extend((is_strict && function.clauses[0].patterns.is_empty()).then_some(variable));
                    plan.push((variable, Planned::Function(function)));
                }
                Declaration::Pattern(pattern, clause) => {
                    block.forced.extend(self.plan_pattern(pattern, clause, variables, &mut plan, is_strict)?)
                }
                Declaration::Signature(..) | Declaration::DefaultSignature(..) | Declaration::Fixity(..) => {}
            }
        }
        for (index, (variable, _)) in plan.iter().enumerate() {
            if self.world[*variable].signature.is_none() {
                self.owners.insert(*variable, (self.open_blocks.len(), index as u32));
            }
        }
        self.open_blocks.push(Dependencies::default());
        let mut bindings = Vec::with_capacity(plan.len());
        let mut layout = Layout { constructor: ConstructorIndex::UNIT, positions: Vec::new() };
        for (variable, planned) in &plan {
            let binding =
                self.binding(*variable, |this| match this.planned(*variable, planned, &mut layout) {
                    Ok(term) => this.partly_annotated(*variable, term),
                    // The module's other definitions are still read, for their own errors.
                    Err(problem) if !is_local && matches!(planned, Planned::Function(_)) => {
                        this.open_blocks.truncate(1);
                        let span = problem.span;
                        this.world
                            .note_error(problem)
                            .map(|()| Term { span, shape: Shape::Failure(String::new()) })
                    }
                    Err(problem) => Err(problem),
                })?;
            bindings.push(Some((self.typing(*variable, planned, is_local), binding)));
            self.open_blocks.last_mut().into_iter().for_each(|open| open.current += 1);
        }
        let edges = self.open_blocks.pop().unwrap_or_default().edges;
        for (variable, _) in &plan {
            self.owners.remove(variable);
        }
        for component in components(plan.len(), &edges) {
            let (typings, bindings): (Vec<_>, _) =
                component.iter().filter_map(|index| bindings[*index].take()).unzip();
            block
                .groups
                .push(Group { typing: typings.into_iter().max().unwrap_or(Typing::Generalised), bindings });
        }
        Ok(block)
    }

    /// Gives the variable that must be evaluated before the block's body, if there is one.
    fn plan_pattern<'s>(
        &mut self,
        pattern: &'s Expression,
        clause: &'s syntax::Clause,
        variables: &Variables,
        plan: &mut Vec<(VariableId, Planned<'s>)>,
        is_strict: bool,
    ) -> Result<Option<VariableId>> {
        let mut names = Vec::new();
        self.pattern_names(pattern, &mut names);
        if names.len() > limits::TUPLE {
            return refuse(pattern.span, format!("this pattern binds more than {} variables", limits::TUPLE));
        }
        let banged = match &pattern.form {
            Form::Bang(inner) => Some(&inner.form),
            Form::Lazy(_) => None,
            form => is_strict.then_some(form),
        };
        let variable = match &names[..] {
            [name] if matches!(banged, None | Some(Form::Variable(_))) => {
                plan.push((variables[&name.text], Planned::Sole(pattern, clause)));
                variables[&name.text]
            }
            _ => {
                let whole = self.world.add_variable("matched", pattern.span);
                plan.push((whole, Planned::Whole(pattern, clause)));
                plan.extend(
                    names
                        .iter()
                        .enumerate()
                        .map(|(index, name)| (variables[&name.text], Planned::Part(whole, index))),
                );
                whole
            }
        };
        Ok(banged.map(|_| variable))
    }

    fn typing(&self, variable: VariableId, planned: &Planned, is_local: bool) -> Typing {
        let is_function = matches!(planned, Planned::Function(function)
            if !function.clauses[0].patterns.is_empty() || function.name.text.starts_with(BUILDER));
        if let Planned::Sole(pattern, _) = planned
            && self.binds_polymorphic_field(pattern)
            && self.world[variable].signature.is_none()
        {
            return Typing::Generalised;
        }
        // The library's local loops use the enclosing function's dictionaries, and take none.
        let is_restricted = (self.world[self.module].is_library && is_local)
            || (!is_function && self.has(Extension::MonomorphismRestriction));
        match (is_restricted, self.has(Extension::MonoLocalBinds)) {
            _ if self.world[variable].signature.is_some() => Typing::Declared,
            (true, true) => Typing::RestrictedIfClosed,
            (true, false) => Typing::Restricted,
            (false, true) => Typing::IfClosed,
            (false, false) => Typing::Generalised,
        }
    }

    /// Whether a pattern is a constructor that has a field with a `forall`. Its variable keeps that type.
    fn binds_polymorphic_field(&self, pattern: &Expression) -> bool {
        let Form::Apply(head, _) = &pattern.form else { return false };
        let Form::Constructor(name) = &head.form else { return false };
        let found = self.world.find(self.module, Namespace::Values, name, head.span);
        matches!(found, Ok(Some(Entity::Constructor(it)))
            if self.world[it].fields.iter().any(|field| self.world.store.scheme(field.holds).is_some()))
    }

    /// A signature with wildcards only guides inference: `e` becomes `case e of (x :: t) -> x`.
    fn partly_annotated(&mut self, variable: VariableId, term: Term) -> Result<Term> {
        let Some(signature) = self.partial.remove(&variable) else { return Ok(term) };
        let (span, own) = (term.span, self.world.add_variable("annotated", term.span));
        let written = self.scoped(|this| this.pattern_type(signature.split().2))?;
        let pattern = Pattern::Typed(signature.span, written, Box::new(Pattern::Variable(own)));
        Ok(Term::case(
            span,
            Matcher::Binding,
            term,
            vec![Clause::plain(vec![pattern], Term::variable(span, own))],
        ))
    }

    fn planned(&mut self, variable: VariableId, planned: &Planned, layout: &mut Layout) -> Result<Term> {
        let span = self.world[variable].span;
        match *planned {
            Planned::Function(function) => self.function(function),
            Planned::Part(whole, index) => {
                let field = self.world.add_variable(self.world[variable].name.clone(), span);
                let pattern = self.selecting(layout.constructor, layout.positions[index], field, span);
                let clause = Clause::plain(vec![pattern], self.mention(field, span));
                Ok(Term::case(span, Matcher::Binding, self.mention(whole, span), vec![clause]))
            }
            Planned::Sole(written, clause) | Planned::Whole(written, clause) => {
                let span = written.span;
                let subject =
                    Term::function(span, Matcher::Binding, self.clauses(std::slice::from_ref(clause))?);
                let (pattern, bound) = self.scoped(|this| {
                    let mut names = Vec::new();
                    this.pattern_names(written, &mut names);
                    let pattern = this.distinct(|this| this.part(written))?;
                    Ok((pattern, names.iter().map(|name| this.locals[&name.text]).collect::<Vec<_>>()))
                })?;
                let mut parts: Vec<_> = bound.iter().map(|variable| self.mention(*variable, span)).collect();
                let result = if matches!(planned, Planned::Sole(..)) {
                    if matches!(&written.form, Form::Bang(inner) if matches!(inner.form, Form::Variable(_))) {
                        return Ok(subject);
                    }
                    parts.remove(0)
                } else if let Some(direct) = self.direct_layout(&pattern, &bound) {
                    *layout = direct;
                    return Ok(subject);
                } else {
                    parts.resize_with(bound.len().max(2), || Term::constructor(span, ConstructorIndex::UNIT));
                    *layout = Layout {
                        constructor: self.world.tuple(parts.len()),
                        positions: (0..bound.len()).collect(),
                    };
                    Term::constructor(span, layout.constructor).apply(span, parts)
                };
                Ok(Term::case(span, Matcher::Binding, subject, vec![Clause::plain(vec![pattern], result)]))
            }
        }
    }

    /// The layout of a value that needs no repacking: one constructor, with only variables in it.
    fn direct_layout(&self, pattern: &Pattern, bound: &[VariableId]) -> Option<Layout> {
        let Pattern::Constructor(_, constructor, fields) = pattern else { return None };
        let flat = fields.iter().all(|field| matches!(field, Pattern::Variable(_) | Pattern::Wildcard));
        let is_plain = self.world[*constructor].is_plain();
        if !flat || !is_plain || bound.is_empty() || self.can_fail(pattern) {
            return None;
        }
        let position = |variable| {
            fields.iter().position(|field| matches!(field, Pattern::Variable(own) if own == variable))
        };
        Some(Layout { constructor: *constructor, positions: bound.iter().filter_map(position).collect() })
    }

    /// Reads a variable's definition, with its signature's scoped type variables in scope.
    pub fn binding(
        &mut self,
        variable: VariableId,
        term: impl FnOnce(&mut Self) -> Result<Term>,
    ) -> Result<Binding> {
        let outer = self.type_variables.len();
        let named = self.world[variable].scoped.clone();
        let store = &mut self.world.store;
        let scoped: Vec<_> =
            named.iter().map(|each| (each.stands_for, store.rigid_like(each.stands_for, 0))).collect();
        for (each, (_, rigid)) in named.into_iter().zip(&scoped) {
            let kind = store.substitute(&scoped, each.kind);
            self.type_variables.push(TypeVariable { name: each.name, stands_for: *rigid, kind });
        }
        self.rigids.clone_from(&scoped);
        let term = term(self);
        self.type_variables.truncate(outer);
        Ok(Binding { variable, term: term?, scoped })
    }

    pub fn function(&mut self, function: &syntax::Function) -> Result<Term> {
        let Name { text: name, span } = &function.name;
        let arity = function.clauses[0].patterns.len();
        if let Some(odd) = function.clauses.iter().find(|clause| clause.patterns.len() != arity) {
            let here = counted(odd.patterns.len(), "parameter");
            return refuse(
                odd.span,
                format!("this equation of `{name}` has {here}, but the first has {arity}"),
            );
        }
        Ok(Term::function(*span, Matcher::Function(name.clone()), self.clauses(&function.clauses)?))
    }
}

fn defined(variables: &Variables, name: &Name, what: &str) -> Result<VariableId> {
    variables.get(&name.text).copied().ok_or_else(|| {
        Problem::new(name.span, format!("the {what} of `{}` has no definition beside it", name.text))
            .suggest(&name.text, variables.keys().take(1000).map(|name| &**name))
    })
}
