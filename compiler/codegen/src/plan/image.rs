//! The bytes that the runtime copies to `STATIC_START`.

use super::{Plan, Routine, Shape};
use crate::layout::{
    MAX_APPLIED, STATIC_START, TAG_MASK, WORD_BYTES, fixed_header, function_kind, kind, sized_header,
};
use num_traits::Signed;
use purec_certs::{Literal, NodeId, Op};

#[derive(Default)]
pub struct Image {
    pub bytes: Vec<u8>,
    /// The offsets of the headers that need a routine's address.
    pub code_headers: Vec<(u64, Routine)>,
    /// For each number of held arguments, the address of the headers of the partial applications
    /// that want 1, 2, … more.
    pub partial_headers: [u64; MAX_APPLIED + 1],
}

impl Image {
    pub fn new(plan: &Plan) -> Self {
        let mut image = Image::default();
        for &node in &plan.constants.objects {
            let word = |node| plan.constants.of(node).expect("a static object and its fields are constant");
            image.pad_to((word(node) & !TAG_MASK) - WORD_BYTES);
            image.push(plan.references.within(node).into());
            image.object(plan, node, word);
        }
        image.pad_to(plan.constants.end);
        for &routine in &plan.routines {
            if let Routine::Partial { held, wanted } = routine {
                if wanted == 1 {
                    image.partial_headers[held] = STATIC_START + image.bytes.len() as u64;
                }
                image.push_code_header(fixed_header(function_kind(wanted), 1 + held, 0, 0), routine);
            }
        }
        image
    }

    fn pad_to(&mut self, address: u64) {
        self.bytes.resize((address - STATIC_START) as usize, 0);
    }

    fn push(&mut self, word: u64) {
        self.bytes.extend(word.to_le_bytes());
    }

    fn push_code_header(&mut self, header: u64, routine: Routine) {
        self.code_headers.push((self.bytes.len() as u64, routine));
        self.push(header);
    }

    fn object(&mut self, plan: &Plan, node: NodeId, word: impl Fn(NodeId) -> u64) {
        match &plan.program[node].op {
            Op::Literal(Literal::String(bytes)) => {
                self.push(sized_header(kind::STRING, bytes.len() as u64));
                self.bytes.extend(bytes.iter());
            }
            Op::Literal(Literal::Integer(number)) => {
                let sign = if number.is_negative() { kind::NEGATIVE } else { kind::POSITIVE };
                self.push(sized_header(sign, number.iter_u64_digits().len() as u64));
                number.iter_u64_digits().for_each(|limb| self.push(limb));
            }
            &Op::Construct(constructor) => {
                if let Shape::Object { header, .. } = plan.shapes.of(constructor) {
                    self.push(header);
                    plan.program[node].children.iter().for_each(|&field| self.push(word(field)));
                }
            }
            _ => {
                let closure = plan.closure(node);
                self.push_code_header(closure.header, closure.routine);
            }
        }
    }
}
