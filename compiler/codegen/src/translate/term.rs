//! The walk over a routine's body.

use super::Translator;
use super::flow::{Context, Handler, Next};
use cranelift_codegen::ir::Value;
use purec_certs::{NodeId, Op, Primitive};

const STACK_RED_ZONE_BYTES: usize = 256 << 10;
const STACK_SEGMENT_BYTES: usize = 4 << 20;

/// What follows a term: the body of the `Bind` that names its results, if any, and then the context.
#[derive(Clone, Copy)]
pub struct After {
    pub body: Option<NodeId>,
    pub context: Context,
}

impl Translator<'_, '_> {
    /// Translates a term, and ends every path through it as `context` says.
    pub(super) fn term(&mut self, term: NodeId, context: Context) {
        stacker::maybe_grow(STACK_RED_ZONE_BYTES, STACK_SEGMENT_BYTES, || {
            let mut rest = Some(term);
            while let Some(term) = rest {
                rest = self.step(term, context);
            }
        });
    }

    /// Translates the start of a term, and gives the rest, if this path goes on.
    fn step(&mut self, term: NodeId, context: Context) -> Option<NodeId> {
        let node = &self.plan.program[term];
        match node.op {
            _ if self.attempt.is_some() && !self.can_attempt(term) => self.give_up(),
            Op::Bind => return self.bind(term, context),
            Op::Letrec => {
                self.letrec(term);
                return Some(node.children[0]);
            }
            Op::Case => self.case(term, context),
            Op::Join { recursive: false } => self.join(term, context),
            Op::Join { recursive: true } => self.recursive_join(term, context),
            Op::Jump => self.jump(term),
            Op::Handle => self.handle(term, context),
            Op::Region => self.term(node.children[0], Context { handler: Handler::None, ..context }),
            Op::Call { .. } if self.is_tail_call(term, context) => self.tail_call(term),
            Op::Force if context.next == Next::Return && self.may_be_thunk(node.children[0]) => {
                self.tail_force(term)
            }
            _ => {
                let results = self.evaluate(term, After { body: None, context })?;
                self.deliver(results, context.next);
            }
        }
        None
    }

    fn bind(&mut self, term: NodeId, context: Context) -> Option<NodeId> {
        let node = &self.plan.program[term];
        let (body, definition) = (node.children[0], node.children[1]);
        let is_constant = node.binders.len() == 1 && self.plan.constants.of(definition).is_some();
        if is_constant {
            return Some(body);
        }
        if self.attempt.is_some() && !self.can_attempt(definition) {
            self.give_up();
            return None;
        }
        if self.branch_on_comparison(term, context) {
            return None;
        }
        let results = self.evaluate(definition, After { body: Some(body), context })?;
        self.define_all(&node.binders, &results);
        if let [var] = node.binders[..]
            && self.gives_small(definition)
        {
            self.small.insert(var);
        }
        Some(body)
    }

    /// Translates a term, and gives its results on the one path that goes on, if there is one.
    fn evaluate(&mut self, term: NodeId, after: After) -> Option<Vec<Value>> {
        let node = &self.plan.program[term];
        let result = match node.op {
            Op::Return => return Some(self.atoms(&node.children)),
            Op::Call { .. } => return Some(self.call(term, after)),
            Op::Force | Op::Primitive(Primitive::Evaluate) => self.force(term, after),
            Op::Primitive(primitive) => self.primitive(primitive, &node.children, after.context.handler)?,
            Op::Catch => self.catch(term, after),
            Op::Delay { try_first: true } => {
                return self.gather(term, after, |translator, context| translator.try_first(term, context));
            }
            Op::Construct(_) | Op::Function { .. } | Op::Delay { .. } => self.allocate(term),
            _ => return self.gather(term, after, |translator, context| translator.term(term, context)),
        };
        Some(vec![result])
    }

    /// Brings the paths that `translate` makes of `term` together again.
    fn gather(
        &mut self,
        term: NodeId,
        after: After,
        translate: impl FnOnce(&mut Self, Context),
    ) -> Option<Vec<Value>> {
        let terms: Vec<NodeId> = after.body.into_iter().chain([term]).collect();
        self.retain(&self.live(&terms, after.context));
        let point = self.new_point(self.live(after.body.as_slice(), after.context));
        translate(self, Context { next: Next::Point(point), ..after.context });
        self.arrive(point)
    }
}
