//! Pattern synonyms, as ordinary definitions.
//!
//! `pattern P a b <- p` declares a hidden `data M = Unmatched | P a b`, and a matcher with the
//! equations `p = P a b` and `_ = Unmatched`. A builder and any selectors are functions too.

use super::data::add_constructor;
use crate::diagnostic::{Result, counted, refuse};
use crate::names::block::{BUILDER, Variables};
use crate::names::scope::{BASE_PREFIX, Entity};
use crate::names::types::{STAR, TypeReader, Unbound, types_of};
use crate::source::Span;
use crate::syntax::{self, Clause, Declaration, Expression, Extension, Form, Function, Name, TypeForm};
use crate::tables::{Field, PatternSynonym};
use crate::typing::store::{Scheme, Type};
use crate::world::{ConstructorIndex, ModuleId, TypeVariable, VariableId, World};
use std::rc::Rc;

/// `forall universals. required => forall existentials. provided => fields -> subject`.
struct Signature {
    universals: Vec<Type>,
    existentials: Vec<Type>,
    required: Vec<Type>,
    provided: Vec<Type>,
    fields: Vec<Type>,
    subject: Type,
    scoped: Vec<TypeVariable>,
}

/// Takes one `forall` and one context off a type.
fn peel<'s>(
    reader: &mut TypeReader,
    mut written: &'s syntax::Type,
) -> Result<(Vec<TypeVariable>, Vec<Type>, &'s syntax::Type)> {
    let (mut variables, mut context) = Default::default();
    if let TypeForm::Forall(binders, body) = &written.form {
        (variables, written) = (reader.bind(binders)?, body);
    }
    if let TypeForm::Qualified(constraints, body) = &written.form {
        (context, written) = (reader.context(constraints)?, body);
    }
    Ok((variables, context, written))
}

fn read_signature(
    world: &mut World,
    module: ModuleId,
    written: &syntax::Type,
    arity: usize,
) -> Result<Signature> {
    let mut reader = TypeReader::new(world, module, Vec::new(), Unbound::Quantified);
    let (outer, required, rest) = peel(&mut reader, written)?;
    let (inner, provided, rest) = peel(&mut reader, rest)?;
    let mut subject = reader.read(rest, STAR)?;
    let scoped = if reader.has(Extension::ScopedTypeVariables) { outer.clone() } else { Vec::new() };
    let implicit = types_of(&reader.introduced);
    let mut fields = Vec::new();
    while fields.len() < arity {
        let Some((field, rest)) = world.store.as_function(subject) else {
            return refuse(
                written.span,
                format!("the pattern has {}, which this type lacks", counted(arity, "parameter")),
            );
        };
        fields.push(field);
        subject = rest;
    }
    let shown = world.store.variables(&[&[subject], &required[..]].concat());
    let (mut universals, mut existentials): (Vec<_>, Vec<_>) =
        implicit.into_iter().partition(|each| shown.contains(each));
    universals.extend(types_of(&outer));
    existentials.extend(types_of(&inner));
    if existentials.iter().any(|each| shown.contains(each)) {
        return refuse(
            written.span,
            "the result of a pattern synonym cannot mention one of its existentials",
        );
    }
    Ok(Signature { universals, existentials, required, provided, fields, subject, scoped })
}

fn applied(constructor: ConstructorIndex, arguments: Vec<Expression>, span: Span) -> Expression {
    let head =
        Expression { span, form: Form::Constructor(format!("{BASE_PREFIX}C'{}", constructor.0).into()) };
    Expression { span, form: Form::Apply(Box::new(head), arguments) }
}

fn clause(pattern: Expression, result: Expression) -> Clause {
    Clause {
        span: pattern.span,
        patterns: vec![pattern],
        results: vec![(Vec::new(), result)],
        wheres: Vec::new(),
    }
}

/// The functions that pattern synonyms stand for, which join the module's own.
pub struct Definitions<'v> {
    pub variables: &'v mut Variables,
    pub declarations: Vec<Declaration>,
}

impl Definitions<'_> {
    fn add(&mut self, world: &mut World, name: Name, clauses: Vec<Clause>) -> VariableId {
        let variable = world.add_variable(name.text.clone(), name.span);
        self.variables.insert(name.text.clone(), variable);
        self.declarations.push(Declaration::Function(Rc::new(Function { name, clauses })));
        variable
    }

    pub fn declare_all(
        &mut self,
        world: &mut World,
        module: ModuleId,
        source: &syntax::Module,
    ) -> Result<()> {
        let defines = |name: &Name| source.patterns.iter().any(|each| each.name.text == name.text);
        if let Some((name, _)) = source.pattern_signatures.iter().find(|(name, _)| !defines(name)) {
            return refuse(
                name.span,
                format!("the signature of `{}` has no definition beside it", name.text),
            );
        }
        for written in &source.patterns {
            let signature = source.pattern_signatures.iter().find(|(name, _)| name.text == written.name.text);
            let signature = signature
                .map(|(_, signature)| read_signature(world, module, signature, written.parameters.len()));
            self.declare(world, module, written, signature.transpose()?)?;
        }
        Ok(())
    }

    fn declare(
        &mut self,
        world: &mut World,
        module: ModuleId,
        written: &syntax::PatternSynonym,
        signature: Option<Signature>,
    ) -> Result<()> {
        let Name { text, span } = written.name.clone();
        let owner = world.add_type(format!("Matched{text}").into(), STAR);
        let (universals, existentials, provided, held) = match &signature {
            Some(own) => {
                (own.universals.clone(), own.existentials.clone(), own.provided.clone(), own.fields.clone())
            }
            None => {
                let held: Vec<_> = written.parameters.iter().map(|_| world.store.generic(None)).collect();
                (held.clone(), Vec::new(), Vec::new(), held)
            }
        };
        (world[owner].module, world[owner].parameters) = (Some(module), universals.clone());
        let (unmatched, outcome) =
            (world.add_constructor(owner, "Unmatched".into(), Vec::new()), world.saturated(owner));
        let fields: Vec<_> = held.iter().map(|&holds| Field { holds, strict: false, label: None }).collect();
        let variables = [universals, existentials].concat();
        // The synonym's name means a view, so the matcher makes its result by a twin of the same tag.
        let scheme = || Scheme { variables: variables.clone(), context: provided.clone(), body: outcome };
        let twin = add_constructor(world, owner, &written.name, scheme(), fields.clone())?;
        let index = add_constructor(world, owner, &written.name, scheme(), fields)?;
        world[owner].constructors = vec![unmatched, index];
        world[index].tag = world[twin].tag;

        let variable = |name: &Name| Expression { span: name.span, form: Form::Variable(name.text.clone()) };
        let parameters: Vec<_> = written.parameters.iter().map(variable).collect();
        let otherwise =
            clause(Expression { span, form: Form::Wildcard }, applied(unmatched, Vec::new(), span));
        let clauses =
            vec![clause(written.pattern.clone(), applied(twin, parameters.clone(), span)), otherwise];
        let matcher = self.add(world, Name { text: format!("matcher of {text}").into(), span }, clauses);
        let builder = written
            .builder
            .clone()
            .map(|clauses| self.add(world, Name { text: format!("{BUILDER}{text}").into(), span }, clauses));
        world[index].synonym = Some(PatternSynonym { matcher, builder });
        world.declare(module, Entity::Constructor(index), span)?;
        for (position, name) in written.parameters.iter().enumerate().filter(|_| written.is_record) {
            let label = self.add(
                world,
                name.clone(),
                vec![clause(applied(index, parameters.clone(), span), variable(name))],
            );
            (world[label].label_of, world[index].fields[position].label) = (Some(owner), Some(label));
            world.declare(module, Entity::Variable(label), name.span)?;
        }
        let Some(Signature { universals, required, subject, scoped, .. }) = signature else { return Ok(()) };
        let function = world.store.function(subject, outcome);
        world[matcher].signature = Some(world.store.forall(universals, required.clone(), function));
        world[matcher].scoped = scoped.clone();
        if let Some(builder) = builder {
            let function = world.store.function_of(&held, subject);
            world[builder].signature =
                Some(world.store.forall(variables, [required, provided].concat(), function));
            world[builder].scoped = scoped;
        }
        Ok(())
    }
}
