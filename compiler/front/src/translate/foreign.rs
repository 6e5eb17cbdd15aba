//! A call of a C function: its arguments go into an array of words, which `CallC` takes.

use super::Translator;
use crate::declare::foreign::{Call, Sort};
use crate::syntax::Text;
use crate::world::Operation;
use purec_certs::{ConstructorId, Literal, NodeId, Op, Primitive, Var};

fn letter(sort: Sort) -> u8 {
    match sort {
        Sort::Word(letter) | Sort::Float(letter) => letter,
        Sort::Pointer | Sort::Unit => b'w',
        Sort::Bool => b'B',
    }
}

impl Translator<'_> {
    fn c_word(&mut self, word: usize) -> NodeId {
        self.node(Op::Literal(Literal::Word(word as u64)), Vec::new())
    }

    fn c_string(&mut self, bytes: &[u8]) -> NodeId {
        self.node(Op::Literal(Literal::String(bytes.into())), Vec::new())
    }

    fn run_then(&mut self, action: NodeId, result: Var, rest: NodeId) -> NodeId {
        let continuation = self.lambda(vec![result], rest);
        self.node(Op::Then, vec![action, continuation])
    }

    pub(super) fn address_of(&mut self, symbol: &Text) -> NodeId {
        let empty = self.c_string(b"");
        let message = self.operation(&Operation::Message(symbol.clone()), vec![empty]);
        self.node(Op::Primitive(Primitive::AddressOf), vec![message])
    }

    fn argument(&mut self, sort: Sort, value: NodeId) -> NodeId {
        match sort {
            Sort::Float(_) => self.node(Op::Primitive(Primitive::FloatToBits), vec![value]),
            Sort::Bool => {
                let (one, zero) = (self.c_word(1), self.c_word(0));
                self.branch(value, one, zero)
            }
            _ => value,
        }
    }

    fn result(&mut self, sort: Sort, word: Var) -> NodeId {
        if sort == Sort::Unit {
            return self.nullary(ConstructorId::UNIT);
        }
        let word = self.mention(word);
        match sort {
            Sort::Float(_) => self.node(Op::Primitive(Primitive::BitsToFloat), vec![word]),
            Sort::Bool => {
                let zero = self.c_word(0);
                self.node(Op::Primitive(Primitive::UnsignedLess), vec![zero, word])
            }
            _ => word,
        }
    }

    pub(super) fn foreign_call(&mut self, call: &Call, mut operands: Vec<NodeId>) -> NodeId {
        let (address, parameters) = match &call.symbol {
            Some(symbol) => (self.address_of(symbol), &call.parameters[..]),
            None => (operands.remove(0), &call.parameters[1..]),
        };
        let (array, word) = (self.fresh("arguments"), self.fresh("result"));
        let letters: Vec<u8> = parameters.iter().chain([&call.result]).map(|&sort| letter(sort)).collect();
        let (signature, arguments) = (self.c_string(&letters), self.mention(array));
        let called = self.node(Op::Primitive(Primitive::CallC), vec![address, signature, arguments]);
        let result = self.result(call.result, word);
        let returned = self.node(Op::Ret, vec![result]);
        let mut action = self.run_then(called, word, returned);
        for (index, (&sort, value)) in parameters.iter().zip(operands).enumerate().rev() {
            let cell = vec![self.mention(array), self.c_word(index), self.argument(sort, value)];
            let written = self.node(Op::Primitive(Primitive::WriteWord), cell);
            action = self.operation(&Operation::Next, vec![written, action]);
        }
        let count = self.c_word(parameters.len());
        let allocated = self.node(Op::Primitive(Primitive::NewWords), vec![count]);
        let action = self.run_then(allocated, array, action);
        if call.is_action { action } else { self.node(Op::Region, vec![action]) }
    }
}
