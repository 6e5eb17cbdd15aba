//! Records, in terms of positional constructors.

use super::Resolver;
use super::scope::{Entity, Namespace};
use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::{Expression, Form, Name, Record, unqualified};
use crate::tree::{Clause, Matcher, Pattern, Shape, Term};
use crate::world::{ConstructorIndex, TypeId, VariableId};

impl Resolver<'_> {
    /// The labels in scope that a name may mean. They are looked up past any local of the same name.
    fn labels_named(&self, Name { text, span }: &Name) -> Result<Vec<VariableId>> {
        let is_label =
            |entity: &&Entity| entity.is_label(self.world) && **entity.name(self.world) == *unqualified(text);
        let mut labels: Vec<_> = match self.world.find(self.module, Namespace::Values, text, *span) {
            Ok(Some(entity)) if entity.is_label(self.world) => vec![entity],
            _ => self.world[self.module].scope.entities.iter().filter(is_label).copied().collect(),
        };
        labels.sort_unstable();
        match self.world[self.module].scope.get(Namespace::Values, text) {
            None if labels.is_empty() => {
                Err(self.world.undefined(self.module, Namespace::Values, text, *span, [].into_iter()))
            }
            _ if labels.is_empty() => refuse(*span, format!("`{text}` is not the label of a field")),
            _ => Ok(labels
                .into_iter()
                .filter_map(|each| if let Entity::Variable(label) = each { Some(label) } else { None })
                .collect()),
        }
    }

    /// The position of the field that a name means in a constructor.
    fn field_named(&self, constructor: ConstructorIndex, name: &Name) -> Option<usize> {
        self.world[constructor].fields.iter().position(|field| {
            field.label.is_some_and(|label| {
                *self.world[label].name == *unqualified(&name.text)
                    && self.world.is_visible(self.module, Entity::Variable(label))
            })
        })
    }

    fn position(&self, constructor: ConstructorIndex, label: VariableId) -> Option<usize> {
        self.world[constructor].fields.iter().position(|field| field.label == Some(label))
    }

    /// For each field of the constructor in order, what the source gives for it.
    fn by_position<T>(
        &mut self,
        constructor: ConstructorIndex,
        fields: &[(Name, Expression)],
        resolve: impl Fn(&mut Self, &Expression) -> Result<T>,
    ) -> Result<Vec<Option<T>>> {
        let mut given: Vec<_> = self.world[constructor].fields.iter().map(|_| None).collect();
        for (name, value) in fields {
            let Some(position) = self.field_named(constructor, name) else {
                self.labels_named(name)?;
                return refuse(
                    name.span,
                    format!("`{}` has no field `{}`", self.world[constructor].name, name.text),
                );
            };
            if given[position].replace(resolve(self, value)?).is_some() {
                return refuse(name.span, format!("the field `{}` is given twice", name.text));
            }
        }
        Ok(given)
    }

    /// The names of the labels that a record's `..` stands for, with their positions.
    pub(super) fn wildcard_labels(&self, record: &Record) -> Vec<(usize, Name)> {
        let (Form::Constructor(name), true) = (&record.head.form, record.wildcard) else { return Vec::new() };
        let span = record.head.span;
        let Ok(Some(Entity::Constructor(constructor))) =
            self.world.find(self.module, Namespace::Values, name, span)
        else {
            return Vec::new();
        };
        let labels = self.world[constructor].fields.iter().filter_map(|field| field.label);
        let visible = labels
            .enumerate()
            .filter(|(_, label)| self.world.is_visible(self.module, Entity::Variable(*label)));
        let names =
            visible.map(|(position, label)| (position, Name { text: self.world[label].name.clone(), span }));
        names
            .filter(|(_, name)| {
                record.fields.iter().all(|(given, _)| unqualified(&given.text) != &*name.text)
            })
            .collect()
    }

    pub(super) fn record_pattern(&mut self, record: &Record, span: Span) -> Result<Pattern> {
        let Form::Constructor(name) = &record.head.form else {
            return refuse(record.head.span, "a record pattern starts with a constructor");
        };
        let constructor = self.constructor(name, record.head.span)?;
        let mut given = self.by_position(constructor, &record.fields, Self::part)?;
        for (position, name) in self.wildcard_labels(record) {
            given[position] = Some(Pattern::Variable(self.bind(&name.text, span)));
        }
        let fields = given.into_iter().map(|field| field.unwrap_or(Pattern::Wildcard));
        Ok(self.constructed(constructor, fields.collect(), span))
    }

    pub(super) fn record(&mut self, record: &Record, span: Span) -> Result<Term> {
        let Record { head, fields, wildcard } = record;
        let name = match &head.form {
            Form::Constructor(name) => name,
            _ if *wildcard => return refuse(span, "an update cannot use `..`"),
            _ => return self.update(head, fields, span),
        };
        let constructor = self.constructor(name, head.span)?;
        let mut given = self.by_position(constructor, fields, Self::expression)?;
        for (position, name) in self.wildcard_labels(record) {
            given[position] = self.locals.get(&name.text).copied().map(|local| self.mention(local, span));
        }
        let arguments = given.into_iter().zip(&self.world[constructor].fields).map(|(value, field)| {
            let label = field.label.map_or("_", |label| &self.world[label].name);
            match value {
                Some(value) => Ok(value),
                None if field.strict => {
                    refuse(span, format!("the strict field `{label}` of `{name}` must be given"))
                }
                None => {
                    let place = self.world.place(span);
                    Ok(Term {
                        span,
                        shape: Shape::Failure(format!(
                            "{place}: Missing field in record construction {label}"
                        )),
                    })
                }
            }
        });
        let arguments = arguments.collect::<Result<_>>()?;
        Ok(self.constructing(constructor, head.span)?.apply(span, arguments))
    }

    /// The constructors that have all the fields of an update.
    fn updated(
        &mut self,
        record: &Expression,
        fields: &[(Name, Expression)],
        span: Span,
    ) -> Result<Vec<ConstructorIndex>> {
        let mut owners: Option<Vec<TypeId>> = None;
        for (name, _) in fields {
            let own: Vec<_> =
                self.labels_named(name)?.into_iter().filter_map(|label| self.world[label].label_of).collect();
            owners.get_or_insert_with(|| own.clone()).retain(|owner| own.contains(owner));
        }
        let Some(mut owners) = owners else { return refuse(span, "this update changes no field") };
        if let (Form::Annotated(_, written), 2..) = (&record.form, owners.len()) {
            let annotated = self.signature(written)?.whole;
            let head = self.world.store.head(self.world.store.flattened(annotated).body);
            owners.retain(|owner| Some(*owner) == head);
        }
        if owners.len() > 1 {
            return refuse(span, "several types have all of these fields: annotate the record with its type");
        }
        let mut constructors: Vec<_> =
            owners.iter().flat_map(|owner| &self.world[*owner].constructors).copied().collect();
        constructors.retain(|each| fields.iter().all(|(name, _)| self.field_named(*each, name).is_some()));
        if constructors.is_empty() {
            return refuse(span, "no constructor has all of these fields");
        }
        Ok(constructors)
    }

    /// `r { a = e }` is `(\new -> case r of C _ b -> C new b) e`, for each constructor that has `a`.
    /// If a field is polymorphic, `e` stands in place of `new`.
    fn update(&mut self, record: &Expression, fields: &[(Name, Expression)], span: Span) -> Result<Term> {
        let constructors = self.updated(record, fields, span)?;
        let record = self.expression(record)?;
        let held: Vec<_> = self.world[constructors[0]].fields.iter().map(|field| field.holds).collect();
        let is_direct = constructors.len() == 1 || self.world.store.survey(&held).has_scheme;
        let (mut parameters, mut values, mut clauses) = (Vec::new(), Vec::new(), Vec::new());
        for (name, value) in fields.iter().filter(|_| !is_direct) {
            parameters.push(self.world.add_variable(unqualified(&name.text), span));
            values.push(self.expression(value)?);
        }
        for constructor in constructors {
            let mut given = self.by_position(constructor, fields, |this, value| match is_direct {
                true => this.expression(value).map(Some),
                false => Ok(None),
            })?;
            for ((name, _), parameter) in fields.iter().zip(&parameters) {
                if let Some(position) = self.field_named(constructor, name) {
                    given[position] = Some(Some(Term::variable(span, *parameter)));
                }
            }
            let (mut patterns, mut arguments) = (Vec::new(), Vec::new());
            for (field, new) in self.world[constructor].fields.clone().into_iter().zip(given) {
                let name = field.label.map_or("field".into(), |label| self.world[label].name.clone());
                let old = self.world.add_variable(name, span);
                patterns.push(if new.is_some() { Pattern::Wildcard } else { Pattern::Variable(old) });
                arguments.push(new.flatten().unwrap_or(Term::variable(span, old)));
            }
            let rebuilt = self.constructing(constructor, span)?.apply(span, arguments);
            clauses.push(Clause::plain(vec![self.constructed(constructor, patterns, span)], rebuilt));
        }
        let body = Term::case(span, Matcher::Update, record, clauses);
        let clause = Clause::plain(parameters.into_iter().map(Pattern::Variable).collect(), body);
        Ok(Term::function(span, Matcher::Lambda, vec![clause]).apply(span, values))
    }

    pub fn selector(&mut self, label: VariableId) -> Term {
        let (name, span) = (self.world[label].name.clone(), self.world[label].span);
        let constructors = self.world[label].label_of.map(|owner| self.world[owner].constructors.clone());
        let mut clauses = Vec::new();
        for constructor in constructors.unwrap_or_default() {
            let Some(position) = self.position(constructor, label) else { continue };
            let field = self.world.add_variable(name.clone(), span);
            let pattern = self.selecting(constructor, position, field, span);
            clauses.push(Clause::plain(vec![pattern], self.mention(field, span)));
        }
        Term::function(span, Matcher::Selector(name), clauses)
    }

    /// The pattern that binds one field of a constructor.
    pub(super) fn selecting(
        &self,
        constructor: ConstructorIndex,
        position: usize,
        field: VariableId,
        span: Span,
    ) -> Pattern {
        let mut fields: Vec<_> = self.world[constructor].fields.iter().map(|_| Pattern::Wildcard).collect();
        fields[position] = Pattern::Variable(field);
        Pattern::Constructor(span, constructor, fields)
    }
}
