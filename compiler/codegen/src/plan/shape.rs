//! How each constructor is represented.

use crate::Error;
use crate::layout::{BOX_HEADER, MAX_POINTERS, OBJECT_TAG, TAGGED_CONSTRUCTORS, fixed_header, kind};
use purec_certs::{ConstructorId, DataType, Program};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Immediate(u64),
    /// A boxed word that fits in 63 bits is immediate instead.
    Object {
        header: u64,
        pointer_tag: u64,
    },
}

pub struct TypeShape {
    pub constructors: Vec<Shape>,
    /// How many of them have fields.
    pub objects: usize,
}

impl TypeShape {
    /// Whether a pointer's tag tells the constructor. Otherwise the header does.
    pub fn is_tagged(&self) -> bool {
        self.objects <= TAGGED_CONSTRUCTORS
    }
}

pub struct Shapes(Vec<TypeShape>);

impl Shapes {
    pub fn new(program: &Program) -> Result<Self, Error> {
        program
            .types
            .iter()
            .zip(0..)
            .map(|(data_type, index)| shape(data_type, index))
            .collect::<Result<_, _>>()
            .map(Shapes)
    }

    pub fn of_type(&self, constructor: ConstructorId) -> &TypeShape {
        &self.0[constructor.data_type as usize]
    }

    pub fn of(&self, constructor: ConstructorId) -> Shape {
        self.of_type(constructor).constructors[constructor.tag as usize]
    }
}

fn shape(data_type: &DataType, index: u32) -> Result<TypeShape, Error> {
    let objects = data_type.constructors.iter().filter(|constructor| !constructor.fields.is_empty()).count();
    let mut shape = TypeShape { constructors: Vec::new(), objects };
    let mut next_pointer_tag = OBJECT_TAG;
    for (constructor, tag) in data_type.constructors.iter().zip(0..) {
        let (id, fields) = (ConstructorId { data_type: index, tag }, constructor.fields.len());
        if fields > MAX_POINTERS {
            return Err(Error::Limit(format!("{} has more than {MAX_POINTERS} fields", constructor.name)));
        }
        shape.constructors.push(if fields == 0 {
            Shape::Immediate(u64::from(tag) << 1)
        } else if id == ConstructorId::WORD || id == ConstructorId::FLOAT {
            Shape::Object { header: BOX_HEADER, pointer_tag: OBJECT_TAG }
        } else if shape.is_tagged() {
            next_pointer_tag += 2;
            // Without the tag, the header is short enough to be stored by one instruction.
            Shape::Object {
                header: fixed_header(kind::CONSTRUCTOR, fields, 0, 0),
                pointer_tag: next_pointer_tag - 2,
            }
        } else {
            Shape::Object { header: fixed_header(kind::CONSTRUCTOR, fields, 0, tag), pointer_tag: OBJECT_TAG }
        });
    }
    Ok(shape)
}
