//! Records, in terms of positional constructors.

use super::Resolver;
use super::scope::{Entity, Namespace};
use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::{Expression, Form, Name, Record, unqualified};
use crate::tree::{Clause, Matcher, Pattern, Shape, Term};
use crate::world::{ConstructorIndex, TypeId, VariableId};

impl Resolver<'_> {
    /// Labels are looked up past any local of the same name.
    fn labels(&mut self, fields: &[(Name, Expression)]) -> Result<Vec<(VariableId, TypeId)>> {
        let mut labels: Vec<(VariableId, TypeId)> = Vec::new();
        for (Name { text, span }, _) in fields {
            let label = match self.world.find(self.module, Namespace::Values, text, *span)? {
                Some(Entity::Variable(label)) => self.world[label].label_of.map(|owner| (label, owner)),
                Some(_) => None,
                None => {
                    return Err(self.world.undefined(
                        self.module,
                        Namespace::Values,
                        text,
                        *span,
                        [].into_iter(),
                    ));
                }
            };
            match label {
                None => return refuse(*span, format!("`{text}` is not the label of a field")),
                Some(label) if labels.contains(&label) => {
                    return refuse(*span, format!("the field `{text}` is given twice"));
                }
                Some(label) => labels.push(label),
            }
        }
        Ok(labels)
    }

    fn position(&self, constructor: ConstructorIndex, label: VariableId) -> Option<usize> {
        self.world[constructor].fields.iter().position(|field| field.label == Some(label))
    }

    /// For each field of the constructor in order, what the source gives for it.
    fn by_position<T>(
        &mut self,
        constructor: ConstructorIndex,
        fields: &[(Name, Expression)],
        resolve: fn(&mut Self, &Expression) -> Result<T>,
    ) -> Result<Vec<Option<T>>> {
        let mut given: Vec<_> = self.world[constructor].fields.iter().map(|_| None).collect();
        for ((label, _), (name, value)) in self.labels(fields)?.into_iter().zip(fields) {
            let Some(position) = self.position(constructor, label) else {
                return refuse(
                    name.span,
                    format!("`{}` has no field `{}`", self.world[constructor].name, name.text),
                );
            };
            given[position] = Some(resolve(self, value)?);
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
        let names = labels.map(|label| Name { text: self.world[label].name.clone(), span }).enumerate();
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
        Ok(Pattern::Constructor(span, constructor, fields.collect()))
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
                    let place = self.world.files.place(span);
                    Ok(Term {
                        span,
                        shape: Shape::Failure(format!(
                            "{place}: Missing field in record construction {label}"
                        )),
                    })
                }
            }
        });
        Ok(Term::constructor(head.span, constructor).apply(span, arguments.collect::<Result<_>>()?))
    }

    /// `r { a = e }` is `(\new -> case r of C _ b -> C new b) e`, for each constructor that has `a`.
    fn update(&mut self, record: &Expression, fields: &[(Name, Expression)], span: Span) -> Result<Term> {
        let labels = self.labels(fields)?;
        let Some(&(_, owner)) = labels.first() else { return refuse(span, "this update changes no field") };
        let record = self.expression(record)?;
        let values = fields.iter().map(|(_, value)| self.expression(value)).collect::<Result<Vec<_>>>()?;
        let new: Vec<_> = labels
            .iter()
            .map(|(label, _)| self.world.add_variable(self.world[*label].name.clone(), span))
            .collect();
        let mut clauses = Vec::new();
        for constructor in self.world[owner].constructors.clone() {
            if labels.iter().any(|(label, _)| self.position(constructor, *label).is_none()) {
                continue;
            }
            let (mut patterns, mut arguments) = (Vec::new(), Vec::new());
            for label in self.world[constructor].fields.clone().into_iter().filter_map(|field| field.label) {
                let changed = labels.iter().position(|(changed, _)| *changed == label);
                let variable = changed.map_or_else(
                    || self.world.add_variable(self.world[label].name.clone(), span),
                    |index| new[index],
                );
                patterns.push(if changed.is_some() {
                    Pattern::Wildcard
                } else {
                    Pattern::Variable(variable)
                });
                arguments.push(self.mention(variable, span));
            }
            let rebuilt = Term::constructor(span, constructor).apply(span, arguments);
            clauses.push(Clause::plain(vec![Pattern::Constructor(span, constructor, patterns)], rebuilt));
        }
        if clauses.is_empty() {
            return refuse(span, "no constructor has all of these fields");
        }
        let body = Term::case(span, Matcher::Function("record update".into()), record, clauses);
        let clause = Clause::plain(new.into_iter().map(Pattern::Variable).collect(), body);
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
        Term::function(span, Matcher::Function(name), clauses)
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
