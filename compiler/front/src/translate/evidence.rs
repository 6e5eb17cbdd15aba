//! The values that stand for constraints.

use super::Translator;
use crate::diagnostic::Result;
use crate::limits::deeper;
use crate::source::Span;
use crate::typing::evidence::{Evidence, EvidenceId};
use crate::world::{ModuleId, VariableId};
use purec_certs::{ConstructorId, Literal, NodeId, Op};

impl Translator<'_> {
    pub(super) fn has_equalities(&self, dictionary: VariableId) -> bool {
        self.world.solutions.equalities.contains_key(&dictionary)
    }

    /// Evaluates the equalities in some dictionaries before `body`, which may rest on them.
    pub(super) fn given(&mut self, dictionaries: &[VariableId], mut body: NodeId) -> Result<NodeId> {
        for dictionary in dictionaries {
            for equality in self.world.solutions.equalities.get(dictionary).cloned().unwrap_or_default() {
                let parts = vec![
                    self.dictionary(equality)?,
                    self.node(Op::Arm(Some(ConstructorId::UNIT)), vec![body]),
                ];
                body = self.node(Op::Case, parts);
            }
        }
        Ok(body)
    }

    pub(super) fn dictionaries_for(&mut self, evidence: &[EvidenceId]) -> Result<Vec<NodeId>> {
        evidence.iter().map(|each| self.dictionary(*each)).collect()
    }

    pub(super) fn dictionary(&mut self, evidence: EvidenceId) -> Result<NodeId> {
        let evidence = self.world.solutions.resolve(evidence);
        if let Some(known) = self.dictionaries.open.get(&evidence).copied().or_else(|| self.closed(evidence))
        {
            return Ok(self.mention(known));
        }
        if !self.world.solutions.recursive.contains(&evidence) {
            return deeper(|| self.evidence(evidence));
        }
        let itself = self.fresh("dictionary");
        self.dictionaries.open.insert(evidence, itself);
        let parts = vec![self.mention(itself), deeper(|| self.evidence(evidence))?];
        self.dictionaries.open.remove(&evidence);
        Ok(self.program.add(Op::Letrec, vec![itself], parts))
    }

    fn evidence(&mut self, evidence: EvidenceId) -> Result<NodeId> {
        let (function, arguments) = match self.world.solutions[evidence].clone() {
            Evidence::Parameter(parameter) => return Ok(self.variable(parameter)),
            Evidence::Equality => return Ok(self.nullary(ConstructorId::UNIT)),
            Evidence::Superclass(of, class, field) => (self.selector(class, field), vec![of]),
            Evidence::Instance(instance, context) => {
                let function = self.instance(instance);
                (self.mention(function), context)
            }
            Evidence::Apply(function, arguments) => (self.dictionary(function)?, arguments),
            Evidence::Function(dictionaries, body) => {
                let parameters = dictionaries.iter().map(|each| self.bind(*each)).collect();
                let body = self.dictionary(body)?;
                let body = self.given(&dictionaries, body)?;
                return Ok(self.lambda(parameters, body));
            }
            Evidence::Tuple(components) => {
                let (tuple, components) =
                    (self.world.tuple(components.len()), self.dictionaries_for(&components)?);
                return Ok(self.construct(tuple, components));
            }
            Evidence::Component(of, size, position) => {
                let (tuple, fields) =
                    (self.world.tuple(size), (0..size).map(|_| self.fresh("component")).collect::<Vec<_>>());
                let (arm, chosen) =
                    (Op::Arm(Some(self.constructor_id(tuple))), self.mention(fields[position]));
                let parts = vec![self.dictionary(of)?, self.program.add(arm, fields, vec![chosen])];
                return Ok(self.node(Op::Case, parts));
            }
            Evidence::CallStack(call, rest) => {
                let rest = match rest {
                    Some(rest) => self.dictionary(rest)?,
                    None => self.variable(self.world.known("emptyCallStack", Span::default())?),
                };
                return call
                    .map_or(Ok(rest), |(name, span, module)| self.push_call(&name, span, module, rest));
            }
            Evidence::Open | Evidence::Same(_) => {
                unreachable!("the solver settles or refuses every constraint")
            }
        };
        let arguments = self.dictionaries_for(&arguments)?;
        Ok(self.apply(function, arguments))
    }

    fn push_call(&mut self, name: &str, span: Span, module: ModuleId, rest: NodeId) -> Result<NodeId> {
        // The library's own calls say nothing to its users.
        if self.world[module].is_library {
            return Ok(rest);
        }
        let files = &self.world.files;
        let texts = [name, &self.world[module].name, &files.get(span.file).name]
            .map(|text| Literal::String(text.as_bytes().into()));
        let places = [span.start, span.end].map(|offset| files.line_and_column(span.file, offset));
        let numbers = places.into_iter().flatten().map(|number| Literal::Word(number as u64));
        let mut arguments: Vec<_> =
            texts.into_iter().chain(numbers).map(|each| self.node(Op::Literal(each), Vec::new())).collect();
        arguments.push(rest);
        let push = self.variable(self.world.known("pushCall", span)?);
        Ok(self.apply(push, arguments))
    }
}
