//! Large inputs: sources whose cost must grow in proportion, and certificates at the checker's limits.

use purec_certs::{
    Certificate, ConstructorId, Kind, MAX_FILE_BYTES, NodeId, Op, Pass, PassName, Program, Rule, Step, Var,
    encode,
};

/// A name, a size that must compile, and the PureLang source of any size.
pub type Shape = (&'static str, usize, fn(usize) -> String);

pub const SHAPES: &[Shape] = &[
    ("list", 20_000, |size| {
        let elements = each(size, ", ", |index| index.to_string());
        printing(format!(
            "total l = case l of {{ [] -> 0; h : t -> h + total t }}\nresult n = n + total [{elements}]"
        ))
    }),
    ("statements", 10_000, |size| {
        let statements = each(size, "", |index| format!("  say \"{index}\"\n"));
        format!("say s = Act (#(stdout) s)\nmain = do\n{statements}  Ret ()\n")
    }),
    ("functions", 5_000, |size| {
        let step = |index| {
            format!("f{} n = if n < {index} then f{index} (n + 1) else f{index} (n - 2) + 1\n", index + 1)
        };
        printing(format!("f0 n = n\n{}result = f{size}", each(size, "", step)))
    }),
    ("lets", 2_000, |size| {
        let lets = each(size, "", |index| {
            format!("  let {{ x{} = mod (x{index} * x{index} + x0) 1009 }} in\n", index + 1)
        });
        printing(format!("result x0 =\n{lets}  x{size}"))
    }),
    ("constructors", 1_000, |size| {
        let declared = each(size, " | ", |index| format!("C{index} Integer"));
        let next = each(size, "; ", |index| format!("C{index} n -> C{} (n + 1)", (index + 1) % size));
        let value = each(size, "; ", |index| format!("C{index} n -> n + {index}"));
        printing(format!(
            "data T = {declared}\nnext t = case t of {{ {next} }}\nvalue t = case t of {{ {value} }}\n\
             go n t = if n < 1 then value t else go (n - 1) (next t)\nresult n = go (n + 5) (C0 n)"
        ))
    }),
    ("compositions", 40, |size| {
        let levels = each(size, "", |index| format!("f{} = f{index} . f{index}\n", index + 1));
        printing(format!(
            "f . g = \\x -> f (g x)\nf0 x = x + 1\n{levels}result n = if n > 0 then f{size} n else f3 n"
        ))
    }),
];

fn each(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect::<Vec<_>>().join(separator)
}

/// Adds a `main` that applies `result` to a number that the optimiser cannot know.
fn printing(definitions: String) -> String {
    definitions
        + "\nmain = do\n  s <- Act (#(cline_arg) \" \")\n  Act (#(stdout) (#(__Implode) (48 + mod (result (#(__Len) s)) 10)))\n"
}

/// Certificate files that try to exhaust the checker, by name. None is valid.
pub fn exhausting_certificates() -> impl Iterator<Item = (&'static str, Vec<u8>)> {
    type Maker = fn() -> Vec<u8>;
    let makers: [(&str, Maker); 9] = [
        ("widest-call", || encode(&wide_call(purecheck::MAX_NODES - 10))),
        ("doubling", || encode(&doubling(40, 0))),
        ("doubling-then-lowering", || encode(&doubling(most_levels(), 0))),
        ("quarter-then-lowering", || encode(&doubling(most_levels() - 2, 0))),
        ("many-passes", || encode(&doubling(most_levels(), 100_000))),
        ("most-nodes", || {
            filled(3, |certificate| _ = certificate.program.add(Op::Case, Vec::new(), Vec::new()))
        }),
        ("most-binders", || filled(2, |certificate| _ = certificate.program.declare("", Kind::Lazy))),
        ("most-steps", || {
            filled(2, |certificate| {
                certificate.passes[0].steps.push(Step { at: NodeId(0), rule: Rule::Beta })
            })
        }),
        ("most-passes", || {
            filled(2, |certificate| {
                certificate.passes.insert(certificate.passes.len() - 1, pass(PassName::Groups))
            })
        }),
    ];
    makers.into_iter().map(|(name, make)| (name, make()))
}

/// The most levels of `doubling` that stay within the limit on nodes. Each level has twelve nodes or fewer
/// for each leaf.
fn most_levels() -> usize {
    (purecheck::MAX_NODES / 12).ilog2() as usize
}

fn lowering() -> Pass {
    Pass { name: PassName::Lower, steps: vec![Step { at: NodeId(0), rule: Rule::Lower }] }
}

/// One call of `ret ()`s with about this many nodes, each of which `lower` turns into several.
fn wide_call(nodes: usize) -> Certificate {
    let mut program = Program::default();
    program.add(Op::Apply, Vec::new(), Vec::new());
    for _ in 0..nodes.min(MAX_FILE_BYTES / 10) / 2 {
        let unit = program.add(Op::Construct(ConstructorId::UNIT), Vec::new(), Vec::new());
        let action = program.add(Op::Ret, Vec::new(), vec![unit]);
        program[NodeId(0)].children.push(action);
    }
    Certificate { sources: Vec::new(), program, passes: vec![lowering()] }
}

fn pass(name: PassName) -> Pass {
    Pass { name, steps: Vec::new() }
}

/// `let f0 = \x -> x; f1 = \x -> f0 (f0 x); …` with each function inlined into the next, then some passes
/// that do nothing, then `lower`.
pub fn doubling(levels: usize, idle_passes: usize) -> Certificate {
    let mut program = Program::default();
    let (mut definitions, mut inlining) = (Vec::<(Var, NodeId)>::new(), pass(PassName::Inline));
    for _ in 0..=levels {
        let parameter = program.declare("x", Kind::Lazy);
        let mut body = program.add(Op::Var(parameter), Vec::new(), Vec::new());
        for &(previous, _) in definitions.last().into_iter().cycle().take(2) {
            let callee = program.add(Op::Var(previous), Vec::new(), Vec::new());
            inlining.steps.push(Step { at: callee, rule: Rule::Inline });
            body = program.add(Op::Apply, Vec::new(), vec![callee, body]);
        }
        definitions
            .push((program.declare("f", Kind::Lazy), program.add(Op::Lambda, vec![parameter], vec![body])));
    }
    let unit = program.add(Op::Construct(ConstructorId::UNIT), Vec::new(), Vec::new());
    let main = program.add(Op::Ret, Vec::new(), vec![unit]);
    program.root = definitions
        .iter()
        .rev()
        .fold(main, |body, &(var, rhs)| program.add(Op::Let, vec![var], vec![body, rhs]));
    let passes = [vec![inlining], vec![pass(PassName::Groups); idle_passes], vec![lowering()]].concat();
    Certificate { sources: Vec::new(), program, passes }
}

/// A small certificate, grown to the largest file allowed by adding items of this many bytes each.
fn filled(bytes_each: usize, add: fn(&mut Certificate)) -> Vec<u8> {
    let mut certificate = doubling(0, 0);
    (0..(MAX_FILE_BYTES - 1000) / bytes_each).for_each(|_| add(&mut certificate));
    encode(&certificate)
}
