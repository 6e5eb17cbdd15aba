//! The layout, calling convention and name of each function and thunk.

use super::constants::Constants;
use super::{Routine, Survey};
use crate::Error;
use crate::layout::{MAX_APPLIED, MAX_POINTERS, MAX_RAW_WORDS, fixed_header, function_kind, kind};
use purec_certs::{Kind, NodeId, Op, Program, Var};
use purecheck::Closure;

/// On x86-64 a function returns past at most 64 kB of arguments.
const MAX_PARAMETERS: usize = 8000;

pub struct ClosurePlan {
    pub node: NodeId,
    pub routine: Routine,
    pub name: String,
    /// The variables in its fields: the values, then the raw ones.
    pub captured: Vec<Var>,
    /// Without the address of the code.
    pub header: u64,
    /// Whether it is a function that an unknown call may reach.
    pub escapes: bool,
    /// Whether the closure is the last parameter of its code. An unknown call always passes it, which
    /// a static function can ignore for as long as it is passed in a register.
    pub takes_itself: bool,
    pub selected_field: Option<u32>,
}

/// The kernel lets a closure capture a variable that it never names. Nothing keeps such a variable alive.
pub fn without_needless_captures(closures: &[Closure], survey: &Survey) -> Vec<Closure> {
    let mut closures = closures.to_vec();
    for Closure { node, captured } in &mut closures {
        captured.retain(|&var| survey.occurs(var, *node));
    }
    closures
}

pub fn plan_all(
    program: &Program,
    closures: &[Closure],
    survey: &Survey,
    constants: &Constants,
) -> Result<Vec<ClosurePlan>, Error> {
    let mut plans = Vec::new();
    let globals = &program[program.root].children[1..];
    for (closure, location) in closures.iter().zip(0..) {
        let (node, arity) = (closure.node, program[closure.node].binders.len());
        let is_thunk = matches!(program[node].op, Op::Delay { .. });
        let name = name(program, survey, globals, node, is_thunk);
        if arity > MAX_PARAMETERS {
            return Err(Error::Limit(format!("{name} has more than {MAX_PARAMETERS} parameters")));
        }

        let dynamic = closure.captured.iter().filter(|&&var| constants.of_var(var, survey).is_none());
        let (raw, values): (Vec<Var>, Vec<Var>) =
            dynamic.partition(|&&var| matches!(program[var].kind, Kind::Word | Kind::Float));
        if values.len() > MAX_POINTERS || raw.len() > MAX_RAW_WORDS {
            let excess =
                format!("{name} captures more than {MAX_POINTERS} values or {MAX_RAW_WORDS} raw numbers");
            return Err(Error::Limit(excess));
        }
        let selected_field = match (&values[..], &raw[..]) {
            (&[operand], []) if is_thunk => selected_field(program, program[node].children[0], operand),
            _ => None,
        };
        let kind = match selected_field {
            Some(_) => kind::SELECTOR,
            None if is_thunk => kind::THUNK,
            None => function_kind(arity),
        };
        let padding = usize::from(is_thunk && values.is_empty() && raw.is_empty());
        let escapes = !is_thunk && survey.name(node).is_none_or(|var| survey.escapes(var));
        plans.push(ClosurePlan {
            node,
            routine: Routine::Closure(location),
            name,
            header: fixed_header(kind, values.len(), raw.len() + padding, 0),
            captured: [values, raw].concat(),
            escapes,
            takes_itself: is_thunk || constants.of(node).is_none() || (escapes && arity > MAX_APPLIED),
            selected_field,
        });
    }
    Ok(plans)
}

/// A global has its own name. Anything else has that of the global that it is in, and then its own.
fn name(program: &Program, survey: &Survey, globals: &[NodeId], node: NodeId, is_thunk: bool) -> String {
    let name_of = |node| survey.name(node).map(|var| &*program[var].name).filter(|name| !name.is_empty());
    let own = name_of(node).unwrap_or(if is_thunk { "thunk" } else { "lambda" });
    match globals[..globals.partition_point(|&global| global <= node)].last() {
        Some(&global) if global == node => own.into(),
        global => format!("{}.{own}", global.and_then(|&global| name_of(global)).unwrap_or("main")),
    }
}

/// The field that `body` gives, if it does nothing but take one from `operand`, whose type has one
/// constructor.
fn selected_field(program: &Program, body: NodeId, operand: Var) -> Option<u32> {
    // The variable whose value a term gives, if that is all that it does.
    let evaluated = |term: NodeId| match (&program[term].op, &program[term].children[..]) {
        (Op::Force | Op::Return, &[atom]) => match program[atom].op {
            Op::Var(var) => Some(var),
            _ => None,
        },
        _ => None,
    };
    let (scrutinee, case) = match (&program[body].op, &program[body].binders[..], &program[body].children[..])
    {
        (Op::Bind, &[forced], &[case, force]) if evaluated(force) == Some(operand) => {
            (forced, &program[case])
        }
        _ => (operand, &program[body]),
    };
    let (Op::Case, &[atom, arm]) = (&case.op, &case.children[..]) else { return None };
    let Op::Arm(Some(_)) = program[arm].op else { return None };
    let result = evaluated(program[arm].children[0]).filter(|_| program[atom].op == Op::Var(scrutinee))?;
    let is_value = matches!(program[result].kind, Kind::Lazy | Kind::Value);
    program[arm].binders.iter().position(|&field| field == result && is_value).map(|index| index as u32)
}
