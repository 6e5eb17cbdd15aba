//! The one door through which generated code asks the runtime for anything but a collection.

use crate::integer::{self, Integer, Rounding};
use crate::layout::{self, Service};
use crate::object::Value;
use crate::process::{self, die};
use crate::string::{self, Text};
use crate::system::EXCHANGE;
use crate::{array, channel, input, output};

/// # Safety
/// The operands are what the service takes, and any after the third are in the exchange.
pub unsafe extern "C" fn serve(service: Service, first: Value, second: Value, third: Value) -> Value {
    // SAFETY: as the caller promises. Nothing collects before this returns.
    unsafe {
        let number = |value| Integer::new(value);
        let listed = (&raw const (*EXCHANGE).operands).cast::<Value>().add(1);
        match service {
            Service::Add => integer::add(number(first), number(second)),
            Service::Sub => integer::add(number(first), number(second).negated()),
            Service::Mul => integer::multiply(number(first), number(second)),
            Service::Div => integer::quotient(number(first), number(second), Rounding::Down),
            Service::Mod => integer::remainder(number(first), number(second), Rounding::Down),
            Service::Quot => integer::quotient(number(first), number(second), Rounding::TowardsZero),
            Service::Rem => integer::remainder(number(first), number(second), Rounding::TowardsZero),
            Service::Gcd => integer::gcd(number(first), number(second)),
            Service::CompareIntegers => Value(integer::compare(number(first), number(second)) as u64),
            Service::ShowInteger => integer::show(number(first)),
            Service::WordToInteger => integer::from_wide((first.0 as i64).into()),
            Service::UnsignedToInteger => integer::from_wide(first.0.into()),

            Service::Concat => string::concat(core::slice::from_raw_parts(listed.cast(), first.0 as usize)),
            Service::Implode => string::build(first.0 as usize, |bytes| {
                for (index, byte) in bytes.iter_mut().enumerate() {
                    *byte = number(*listed.add(index)).low_byte();
                }
            }),
            Service::Substring => {
                string::substring(Text::new(first), number(second).saturated(), number(third).saturated())
            }
            Service::CompareStrings => Value(Text::new(first).bytes().cmp(Text::new(second).bytes()) as u64),

            Service::Alloc => array::new_array(number(first).saturated().max(0), second),
            Service::NewArray => array::new_array(first.0 as i64, second),
            Service::NewWords => array::new_words(first.0 as i64),
            Service::RememberCard => {
                array::remember_card(first.object(), second.0);
                first
            }

            Service::Act => {
                let message = first.object();
                channel::send(layout::code_or_tag(message.header()), Text::new(*message.field(0)).bytes())
            }
            Service::PutChar => {
                output::print_character(first.0);
                Value::small(0)
            }
            Service::InputByte => Value(input::byte(first.0 as i64) as u64),
            Service::ConsumeInput => Value(input::consume(first.0)),
            Service::Fail => process::fail(Text::new(first).bytes()),
            Service::Uncaught => process::uncaught(),
            Service::DivideByZero => die(&[b"divide by zero"]),
            Service::Overflow => die(&[b"arithmetic overflow"]),
            Service::IndexOutOfRange => die(&[b"array index out of range"]),
        }
    }
}
