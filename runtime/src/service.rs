//! The one door through which generated code asks the runtime for anything but a collection or a failure.

use crate::foreign;
use crate::layout::{self, Service};
use crate::memory::object::Value;
use crate::memory::{finalizers, heap};
use crate::request;
use crate::system::EXCHANGE;
use crate::system::outside::Capability;
use crate::system::{channel, input, output};
use crate::values::integer::{self, Integer, Rounding};
use crate::values::string::{self, Text};
use crate::values::{array, bytes};

/// Each service is a function of its own, so that a small one does not pay for the frame of the largest.
///
/// # Safety
/// The operands are what the service takes, and any after the third are in the exchange.
pub unsafe extern "C" fn serve(first: Value, second: Value, third: Value, service: Service) -> Value {
    // SAFETY: as the caller promises. Nothing collects before the service returns.
    let perform: fn(Value, Value, Value) -> Value = unsafe {
        match service {
            Service::Add => |left, right, _| integer::add(Integer::new(left), Integer::new(right)),
            Service::Sub => |left, right, _| integer::add(Integer::new(left), Integer::new(right).negated()),
            Service::Mul => |left, right, _| integer::multiply(Integer::new(left), Integer::new(right)),
            Service::Div => {
                |left, right, _| integer::quotient(Integer::new(left), Integer::new(right), Rounding::Down)
            }
            Service::Mod => {
                |left, right, _| integer::remainder(Integer::new(left), Integer::new(right), Rounding::Down)
            }
            Service::Quot => |left, right, _| {
                integer::quotient(Integer::new(left), Integer::new(right), Rounding::TowardsZero)
            },
            Service::Rem => |left, right, _| {
                integer::remainder(Integer::new(left), Integer::new(right), Rounding::TowardsZero)
            },
            Service::Gcd => |left, right, _| integer::gcd(Integer::new(left), Integer::new(right)),
            Service::IntegerAnd => |left, right, _| integer::and(Integer::new(left), Integer::new(right)),
            Service::IntegerOr => |left, right, _| integer::or(Integer::new(left), Integer::new(right)),
            Service::IntegerXor => |left, right, _| integer::xor(Integer::new(left), Integer::new(right)),
            Service::IntegerShiftLeft => |number, by, _| integer::shift_left(Integer::new(number), by.0),
            Service::IntegerShiftRight => |number, by, _| integer::shift_right(Integer::new(number), by.0),
            Service::IntegerBit => |number, position, _| Value(Integer::new(number).bit(position.0).into()),
            Service::IntegerPopCount => |number, _, _| Value(Integer::new(number).pop_count()),
            Service::IntegerBitLength => |number, _, _| Value(Integer::new(number).bit_length()),
            Service::CompareIntegers => {
                |left, right, _| Value(integer::compare(Integer::new(left), Integer::new(right)) as u64)
            }
            Service::ShowInteger => |number, _, _| integer::show(Integer::new(number)),
            Service::WordToInteger => |word, _, _| integer::from_wide((word.0 as i64).into()),
            Service::UnsignedToInteger => |word, _, _| integer::from_wide(word.0.into()),

            Service::Concat => |count, _, _| string::concat(listed(count)),
            Service::Implode => |count, _, _| {
                string::build(count.0 as usize, |bytes| {
                    bytes
                        .iter_mut()
                        .zip(listed(count))
                        .for_each(|(byte, &number)| *byte = Integer::new(number).low_byte());
                })
            },
            Service::Substring => |text, start, count| {
                string::substring(
                    Text::new(text),
                    Integer::new(start).saturated(),
                    Integer::new(count).saturated(),
                )
            },
            Service::CompareStrings => {
                |left, right, _| Value(Text::new(left).bytes().cmp(Text::new(right).bytes()) as u64)
            }
            Service::FindByte => |text, byte, start| {
                Value(bytes::find(Text::new(text), byte.0 as u8, start.0 as i64, operand(3) as i64) as u64)
            },
            Service::CopyString => |array, index, text| {
                let copied =
                    bytes::copy(bytes::of_words(array), index.0, Text::new(text), operand(3), operand(4));
                Value(copied.is_some().into())
            },
            Service::StringOfWords => |array, start, count| {
                bytes::to_string(bytes::of_words(array), start.0, count.0).unwrap_or(Value(0))
            },

            Service::Alloc => {
                |cells, initial, _| array::new_array(Integer::new(cells).saturated().max(0) as u64, initial)
            }
            Service::NewArray => |cells, initial, _| array::new_array(cells.0, initial),
            Service::NewWords => |cells, _, _| array::new_words(cells.0),
            Service::RememberCard => |array, card, _| {
                array::remember_card(array.object(), card.0);
                array
            },
            Service::CallC => |address, signature, array| {
                let values = (0..array.object().length()).map(|index| (*array.object().field(index)).0);
                Value(foreign::call(address.0, Text::new(signature).bytes(), values))
            },
            Service::Finalize => |key, bytes, _| {
                finalizers::watch(key, bytes.0);
                Value::small(0)
            },
            Service::GrowRemembered => |unused, _, _| {
                heap::grow_remembered();
                unused
            },
            Service::RemoveIndirections => |thunk, _, _| {
                heap::HEAP.get().hasten_for(thunk);
                thunk
            },
            Service::Fail
            | Service::Uncaught
            | Service::DivideByZero
            | Service::Overflow
            | Service::IndexOutOfRange
            | Service::NegativeSize
            | Service::Loop
            | Service::Interrupt => |_, _, _| panic!("a failure is not a service"),

            Service::Act => |message, _, _| {
                let message = message.object();
                let channel = layout::code_or_tag(message.header());
                string::from_bytes(&channel::send(channel, Text::new(*message.field(0)).bytes()))
            },
            Service::PutChar => |code_point, _, _| {
                output::print_character(code_point.0);
                Value::small(0)
            },
            Service::InputByte => |index, _, _| Value(input::byte(index.0 as i64) as u64),
            Service::ConsumeInput => |bytes, _, _| Value(input::consume(bytes.0)),

            Service::UseRuntime => |_, _, _| request::perform(Capability::UseRuntime, operands()),
            Service::ReadFiles => |_, _, _| request::perform(Capability::ReadFiles, operands()),
            Service::WriteFiles => |_, _, _| request::perform(Capability::WriteFiles, operands()),
            Service::UseEnvironment => |_, _, _| request::perform(Capability::UseEnvironment, operands()),
            Service::RunProcesses => |_, _, _| request::perform(Capability::RunProcesses, operands()),
            Service::ReadClock => |_, _, _| request::perform(Capability::ReadClock, operands()),
            Service::ReplyString => |_, _, _| request::reply_string(),
            Service::ReplyWords => |_, _, _| request::reply_words(),
        }
    };
    perform(first, second, third)
}

/// # Safety
/// The service has this many operands.
unsafe fn operands<const COUNT: usize>() -> [u64; COUNT] {
    // SAFETY: as the caller promises.
    core::array::from_fn(|index| unsafe { operand(index) })
}

/// # Safety
/// The service has an operand with this index.
unsafe fn operand(index: usize) -> u64 {
    // SAFETY: as the caller promises.
    unsafe { *(&raw const (*EXCHANGE).operands).cast::<u64>().add(index) }
}

/// # Safety
/// This many operands, each of which is a `T`, follow the count in the exchange.
unsafe fn listed<T>(count: Value) -> &'static [T] {
    // SAFETY: as the caller promises.
    unsafe {
        core::slice::from_raw_parts((&raw const (*EXCHANGE).operands).cast::<T>().add(1), count.0 as usize)
    }
}
