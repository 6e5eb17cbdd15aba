//! Values, and a mark-and-sweep heap for them. Reference counts would leak every `letrec`.

use crate::native;
use num_bigint::BigInt;
use purec_certs::{ConstructorId, NodeId};
use std::collections::VecDeque;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address(u32);

/// Core leaves the boxes of words and floats implicit, since no Core term can open one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// Every integer that fits is held like this.
    Small(i64),
    Word(u64),
    Float(f64),
    /// A constructor without fields.
    Constant(ConstructorId),
    Object(Address),
    /// A join point, and the height of the stack where it was bound.
    Label(NodeId, u32),
}

/// What a failure carries.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    /// `THROWN`, or `FAILED` if the value is a message.
    pub sort: ConstructorId,
    pub value: Value,
}

impl Failure {
    pub fn thrown(value: Value) -> Self {
        Failure { sort: ConstructorId::THROWN, value }
    }
}

/// A lambda, function or thunk, with the values of its free variables.
#[derive(Clone, Debug)]
pub struct Closure {
    pub code: NodeId,
    pub captured: Box<[Value]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cells {
    Lazy,
    Words,
}

#[derive(Debug)]
pub enum Object {
    Integer(Arc<BigInt>),
    String(Arc<[u8]>),
    Message(u32, Arc<[u8]>),
    Data(ConstructorId, Vec<Value>),
    /// With the arguments that it has been given so far.
    Function(Closure, Box<[Value]>),
    /// A Core action: the node that built it, and its operands.
    Action(NodeId, Vec<Value>),
    Array {
        sort: Cells,
        frozen: bool,
        /// Whose effects may use it, where regions must be pure. What `Freeze` gives has none.
        owner: Option<crate::regions::Owner>,
        cells: Vec<Value>,
    },
    Thunk(Closure),
    /// A thunk under evaluation, or an object that a `letrec` is about to fill in.
    Hole,
    /// A thunk that has been forced. In Strict it is still a thunk.
    Forced(Value),
    /// A thunk that a failure has interrupted.
    Failed(Failure),
    Free,
}

impl Object {
    fn contents(&self) -> [&[Value]; 2] {
        match self {
            Self::Data(_, values) | Self::Action(_, values) | Self::Array { cells: values, .. } => {
                [values, &[]]
            }
            Self::Function(closure, supplied) => [&closure.captured, supplied],
            Self::Thunk(closure) => [&closure.captured, &[]],
            Self::Forced(value) | Self::Failed(Failure { value, .. }) => [std::slice::from_ref(value), &[]],
            Self::Integer(_) | Self::String(_) | Self::Message(..) | Self::Hole | Self::Free => [&[], &[]],
        }
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Integer(integer) => integer.bits() as usize / 8,
                Self::String(bytes) => bytes.len(),
                _ => self.contents().into_iter().map(size_of_val).sum(),
            }
    }
}

const SMALLEST_ALLOWANCE: usize = 1 << 20;

#[derive(Default)]
pub struct Heap {
    objects: Vec<Object>,
    free: Vec<Address>,
    live_bytes: usize,
    new_bytes: usize,
    /// If thunks are being watched, the objects that may be unforced ones, oldest first.
    watched: Option<VecDeque<Address>>,
    /// The arrays whose death runs C functions.
    pub finalized: Vec<Address>,
}

impl Drop for Heap {
    fn drop(&mut self) {
        self.finalized.iter().rev().for_each(|&key| native::finalize(&self[key]));
    }
}

impl Heap {
    pub fn allocate(&mut self, object: Object) -> Address {
        self.new_bytes += object.bytes();
        let address = self.free.pop().unwrap_or_else(|| {
            self.objects.push(Object::Free);
            Address(self.objects.len() as u32 - 1)
        });
        if let (Some(watched), Object::Thunk(_) | Object::Hole) = (&mut self.watched, &object) {
            watched.push_back(address);
        }
        self[address] = object;
        address
    }

    /// From now on, keeps each new thunk until it is forced or [`Self::next_watched`] gives it.
    pub fn watch_thunks(&mut self) {
        self.watched = Some(VecDeque::new());
    }

    pub fn next_watched(&mut self) -> Option<Value> {
        self.watched.as_mut()?.pop_front().map(Value::Object)
    }

    pub fn add(&mut self, object: Object) -> Value {
        Value::Object(self.allocate(object))
    }

    pub fn object(&self, value: Value) -> Option<&Object> {
        if let Value::Object(address) = value { Some(&self[address]) } else { None }
    }

    pub fn is_thunk(&self, value: Value) -> bool {
        matches!(
            self.object(value),
            Some(Object::Thunk(_) | Object::Hole | Object::Forced(_) | Object::Failed(_))
        )
    }

    /// True once allocation has paid for a collection, so that collecting takes linear time in all.
    pub fn wants_collection(&self) -> bool {
        self.new_bytes > self.live_bytes.max(self.objects.len() * 16).max(SMALLEST_ALLOWANCE)
    }

    /// Counts memory that the stack has taken towards the next collection.
    pub fn note_growth(&mut self, bytes: usize) {
        self.new_bytes += bytes;
    }

    /// Frees what `roots` do not reach. Returns the live bytes, those of the roots included.
    pub fn collect(&mut self, mut roots: Vec<Value>, stack_bytes: usize) -> usize {
        if let Some(watched) = &mut self.watched {
            watched.retain(|address| matches!(self.objects[address.0 as usize], Object::Thunk(_)));
            roots.extend(watched.iter().copied().map(Value::Object));
        }
        self.live_bytes = stack_bytes + size_of_val(&roots[..]);
        self.new_bytes = 0;
        let mut marked = vec![false; self.objects.len()];
        while let Some(value) = roots.pop() {
            if let Value::Object(Address(index)) = value
                && !std::mem::replace(&mut marked[index as usize], true)
            {
                let object = &self.objects[index as usize];
                self.live_bytes += object.bytes();
                roots.extend(object.contents().into_iter().flatten());
            }
        }
        for key in self.finalized.extract_if(.., |key| !marked[key.0 as usize]) {
            native::finalize(&self.objects[key.0 as usize]);
        }
        for (index, object) in (0..).zip(&mut self.objects) {
            if !marked[index as usize] && !matches!(object, Object::Free) {
                *object = Object::Free;
                self.free.push(Address(index));
            }
        }
        self.live_bytes
    }
}

impl Index<Address> for Heap {
    type Output = Object;
    fn index(&self, address: Address) -> &Object {
        &self.objects[address.0 as usize]
    }
}

impl IndexMut<Address> for Heap {
    fn index_mut(&mut self, address: Address) -> &mut Object {
        &mut self.objects[address.0 as usize]
    }
}
