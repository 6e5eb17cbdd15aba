//! Choosing an arm, and naming the fields.

use super::Translator;
use super::builder::field_offset;
use super::flow::Context;
use crate::layout::OBJECT_TAG;
use crate::plan::Shape;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use purec_certs::{ConstructorId, NodeId, Op};

/// With more tests than this, a jump table is faster.
const MAX_TESTS: usize = 4;

/// The arms for one form of constructor: immediate, or with fields.
#[derive(Default)]
struct Choices {
    /// In rising order of the number that tells them apart.
    named: Vec<(u64, Block)>,
    /// Where the constructors go that no arm names, if there are any.
    otherwise: Option<Block>,
}

impl Choices {
    /// The last named arm needs no test if there is nothing else.
    fn with_default(mut self) -> Option<(Vec<(u64, Block)>, Block)> {
        let otherwise = self.otherwise.or_else(|| Some(self.named.pop()?.1))?;
        Some((self.named, otherwise))
    }
}

impl Translator<'_, '_> {
    fn constructor_of(&self, arm: NodeId) -> Option<ConstructorId> {
        if let Op::Arm(constructor) = self.plan.program[arm].op { constructor } else { None }
    }

    pub(super) fn case(&mut self, term: NodeId, context: Context) {
        let children = &self.plan.program[term].children;
        let (scrutinee, arms) = (self.atom(children[0]), &children[1..]);
        if let &[only] = arms {
            return self.arm(only, scrutinee, context);
        }
        self.prune(Some(term), context);
        let blocks: Vec<Block> = arms.iter().map(|_| self.builder.continuation()).collect();
        self.dispatch(scrutinee, arms, &blocks);
        let state = std::mem::take(&mut self.state);
        for (&arm, block) in arms.iter().zip(blocks) {
            self.builder.switch_to(block);
            self.state = state.clone();
            self.arm(arm, scrutinee, context);
        }
    }

    fn arm(&mut self, arm: NodeId, scrutinee: Value, context: Context) {
        let node = &self.plan.program[arm];
        match self.constructor_of(arm).map(|constructor| (constructor, self.plan.shapes.of(constructor))) {
            Some((ConstructorId::WORD, _)) => {
                let (is_boxed, word) =
                    (self.is_large(scrutinee), self.builder.ins().sshr_imm_s(scrutinee, 1));
                let word = self.builder.unless(is_boxed, word, |builder| {
                    builder.load(I64, scrutinee, field_offset(OBJECT_TAG, 0))
                });
                self.define(node.binders[0], word);
            }
            Some((_, Shape::Object { pointer_tag, .. })) => {
                for (index, &var) in node.binders.iter().enumerate() {
                    self.define_field(var, scrutinee, field_offset(pointer_tag, index));
                }
            }
            _ => {}
        }
        self.term(node.children[0], context);
    }

    /// Ends the block with a branch to the block of the arm that fits. There are at least two.
    fn dispatch(&mut self, scrutinee: Value, arms: &[NodeId], blocks: &[Block]) {
        let first = self.constructor_of(arms[0]).expect("only the last arm is a default");
        if let Some(&holds) = self.conditions.get(&scrutinee) {
            let if_true = usize::from(first == ConstructorId::FALSE);
            return self.builder.branch(holds, (blocks[if_true], &[]), (blocks[1 - if_true], &[]));
        }
        let shape = self.plan.shapes.of_type(first);
        let (mut immediates, mut objects) = (Choices::default(), Choices::default());
        for (&arm, &block) in arms.iter().zip(blocks) {
            match self
                .constructor_of(arm)
                .map(|constructor| (constructor.tag, self.plan.shapes.of(constructor)))
            {
                Some((tag, Shape::Immediate(_))) => immediates.named.push((tag.into(), block)),
                Some((_, Shape::Object { pointer_tag, .. })) if shape.is_tagged() => {
                    objects.named.push((pointer_tag, block))
                }
                Some((tag, Shape::Object { .. })) => objects.named.push((tag.into(), block)),
                None => {
                    objects.otherwise = (objects.named.len() < shape.objects).then_some(block);
                    let immediate_count = shape.constructors.len() - shape.objects;
                    immediates.otherwise = (immediates.named.len() < immediate_count).then_some(block);
                }
            }
        }
        match (immediates.with_default(), objects.with_default()) {
            (Some(immediates), Some(objects)) => {
                let [for_immediates, for_objects] = [&immediates, &objects].map(|(named, otherwise)| {
                    if named.is_empty() { *otherwise } else { self.builder.continuation() }
                });
                let is_object = self.is_large(scrutinee);
                self.builder.branch(is_object, (for_objects, &[]), (for_immediates, &[]));
                if !immediates.0.is_empty() {
                    self.builder.switch_to(for_immediates);
                    self.choose_immediate(scrutinee, &immediates.0, immediates.1);
                }
                if !objects.0.is_empty() {
                    self.builder.switch_to(for_objects);
                    self.choose_object(scrutinee, shape.is_tagged(), &objects.0, objects.1);
                }
            }
            (Some((named, otherwise)), None) => self.choose_immediate(scrutinee, &named, otherwise),
            (None, Some((named, otherwise))) => {
                self.choose_object(scrutinee, shape.is_tagged(), &named, otherwise)
            }
            (None, None) => unreachable!("an arm names a constructor"),
        }
    }

    fn choose_immediate(&mut self, scrutinee: Value, named: &[(u64, Block)], otherwise: Block) {
        if named.len() <= MAX_TESTS {
            let words: Vec<_> = named.iter().map(|&(tag, block)| (tag << 1, block)).collect();
            self.choose(scrutinee, &words, otherwise);
        } else {
            let tag = self.builder.ins().ushr_imm_s(scrutinee, 1);
            self.choose(tag, named, otherwise);
        }
    }

    fn choose_object(&mut self, scrutinee: Value, is_tagged: bool, named: &[(u64, Block)], otherwise: Block) {
        let number = if is_tagged {
            self.builder.ins().band_imm_s(scrutinee, crate::layout::TAG_MASK as i64)
        } else {
            self.builder.code_or_tag(scrutinee, OBJECT_TAG)
        };
        self.choose(number, named, otherwise);
    }

    fn choose(&mut self, number: Value, named: &[(u64, Block)], otherwise: Block) {
        if let [(least, _), .., (greatest, _)] = *named
            && named.len() > MAX_TESTS
        {
            let mut targets = vec![otherwise; (greatest - least + 1) as usize];
            named.iter().for_each(|&(key, block)| targets[(key - least) as usize] = block);
            let index = self.builder.ins().iadd_imm_s(number, -(least as i64));
            let index = self.builder.ins().ireduce(I32, index);
            return self.builder.branch_table(index, &targets, otherwise);
        }
        for (index, &(key, block)) in named.iter().enumerate() {
            let fits = self.builder.compare(IntCC::Equal, number, key);
            if index + 1 == named.len() {
                return self.builder.branch(fits, (block, &[]), (otherwise, &[]));
            }
            self.builder.exit_if(fits, block, &[]);
        }
        self.builder.jump(otherwise, &[]);
    }

    /// Translates `term`, a `Bind`, if it names a comparison and at once takes it apart, so that no
    /// Boolean is made. Says whether it did.
    pub(super) fn branch_on_comparison(&mut self, term: NodeId, context: Context) -> bool {
        let program = self.plan.program;
        let (&[flag], &[case, test]) = (&program[term].binders[..], &program[term].children[..]) else {
            return false;
        };
        let (Op::Case, &[scrutinee, first, second]) = (&program[case].op, &program[case].children[..]) else {
            return false;
        };
        let Op::Primitive(primitive) = program[test].op else { return false };
        let arms = match self.constructor_of(first) {
            _ if program[scrutinee].op != Op::Var(flag) => return false,
            Some(ConstructorId::FALSE) => [first, second],
            Some(ConstructorId::TRUE) => [second, first],
            _ => return false,
        };
        let Some(outcomes) = self.comparison(primitive, &program[test].children) else { return false };
        self.builder.switch_to(outcomes[0].0);
        let blocks = [self.builder.continuation(), self.builder.continuation()];
        for (block, holds) in outcomes {
            self.builder.switch_to(block);
            self.builder.branch(holds, (blocks[1], &[]), (blocks[0], &[]));
        }
        let state = std::mem::take(&mut self.state);
        for (tag, (arm, block)) in (0..).zip(arms.into_iter().zip(blocks)) {
            self.builder.switch_to(block);
            self.state = state.clone();
            let boolean = self.builder.word(tag << 1);
            self.define(flag, boolean);
            self.prune(Some(arm), context);
            self.term(program[arm].children[0], context);
        }
        true
    }
}
