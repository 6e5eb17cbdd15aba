//! Every arithmetic primitive at every boundary, against `num-bigint` and Rust's own numbers.
//!
//! Each is compiled with variable operands, with each literal on either side, and as a try-first thunk,
//! since the inline code differs for all of these.

use super::{Executable, program};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use std::fmt::Write;

/// A large integer that should have been small would print well, and not be equal to these.
const MARKED: [i64; 5] = [0, 1, -1, (1 << 62) - 1, -(1 << 62)];

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Integer,
    Word,
    Float,
    Boolean,
}

impl Sort {
    fn kind(self) -> &'static str {
        match self {
            Sort::Word => "w",
            Sort::Float => "f",
            _ => "v",
        }
    }

    /// A number stands for itself, for a word, or for the bits of a float.
    fn literal(self, number: &BigInt) -> String {
        match self {
            Sort::Word => format!("{number}w"),
            Sort::Float => format!("{:#018x}f", number.to_i64().unwrap()),
            _ => number.to_string(),
        }
    }

    fn boxed(self, atom: &str) -> String {
        match self {
            Sort::Word => format!("(BoxedWord {atom})"),
            Sort::Float => format!("(BoxedFloat {atom})"),
            _ => format!("(return {atom})"),
        }
    }

    /// Names the contents of the lazy `source` for `body`.
    fn unboxed(self, source: &str, name: &str, body: &str) -> String {
        let constructor = match self {
            Sort::Word => "BoxedWord",
            Sort::Float => "BoxedFloat",
            _ => return format!("(bind {name}:v (force {source})) {body}"),
        };
        format!(
            "(bind b{name}:v (force {source})) (case b{name} ({constructor} {name}:{} -> {body}))",
            self.kind()
        )
    }

    /// Turns `r#$` into an integer.
    fn number(self) -> &'static str {
        match self {
            Sort::Integer => "(return r#$)",
            Sort::Word => "(WordToInteger r#$)",
            Sort::Float => {
                "(bind same#$:v (FloatEqual r#$ r#$)) (bind bits#$:w (FloatToBits r#$))
                 (case same#$ (False -> (return -1)) (True -> (WordToInteger bits#$)))"
            }
            Sort::Boolean => "(case r#$ (False -> (return 0)) (True -> (return 1)))",
        }
    }
}

/// A program that prints a line for each operation on each pair of operands.
#[derive(Default)]
struct Table {
    globals: String,
    main: String,
    lists: Vec<(Sort, Vec<BigInt>)>,
    functions: usize,
    /// What each line is about, and what it should be.
    expected: Vec<(String, String)>,
}

type Arithmetic<'a> = &'a dyn Fn(&BigInt, &BigInt) -> BigInt;

struct Operation<'a> {
    name: &'a str,
    from: Sort,
    to: Sort,
    meaning: Arithmetic<'a>,
}

impl Table {
    fn list(&mut self, sort: Sort, numbers: &[BigInt]) -> String {
        let key = (sort, numbers.to_vec());
        let list = self.lists.iter().position(|known| *known == key).unwrap_or_else(|| {
            let list = self.lists.len();
            for (index, number) in numbers.iter().enumerate() {
                let rest =
                    if index + 1 < numbers.len() { format!("l{list}_{}", index + 1) } else { "Nil".into() };
                let element = sort.boxed(&sort.literal(number));
                writeln!(
                    self.globals,
                    "(e{list}_{index} (delay {element})) (l{list}_{index}:v (Cons e{list}_{index} {rest}))"
                )
                .unwrap();
            }
            self.lists.push(key);
            list
        });
        format!("l{list}_0")
    }

    /// Applies the operation to `atoms`, in which `x#$` and `y#$` range over `lefts` and `rights`.
    fn add(&mut self, operation: &Operation, atoms: &str, lefts: &[BigInt], rights: &[BigInt]) {
        let Operation { name, from, to, meaning } = *operation;
        let lists = [lefts, rights].map(|numbers| self.list(from, numbers));
        let step = format!("(bind r#$:{} ({name} {atoms}))", to.kind());
        let direct =
            from.unboxed("a#$", "x#$", &from.unboxed("b#$", "y#$", &format!("{step} {}", to.number())));
        // The result goes through its box, and a comparison is then not fused with its branch.
        let boxed = format!("{} {}", step.replace("r#", "s#"), to.boxed("s#$"));
        let tried = from.unboxed("a#$", "x#$", &from.unboxed("b#$", "y#$", &boxed));
        let tried = format!("(bind t#$ (try-delay {tried})) {}", to.unboxed("t#$", "r#$", to.number()));
        for body in [direct, tried] {
            self.functions += 1;
            let function = format!("(f#$:v (function (a#$ b#$) (v) {body}))\n");
            self.globals += &function.replace('$', &self.functions.to_string());
            writeln!(self.main, "(bind _ (known! rows f#{} {} {}))", self.functions, lists[0], lists[1])
                .unwrap();
            for (left, right) in lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))) {
                let result = meaning(left, right);
                let mark =
                    if result.to_i64().is_some_and(|small| MARKED.contains(&small)) { "!" } else { "" };
                self.expected.push((format!("{name} {atoms} of {left} {right}"), format!("{result}{mark}")));
            }
        }
    }

    fn unary(&mut self, operation: &Operation, numbers: &[BigInt]) {
        self.add(operation, "x#$", numbers, &numbers[..1]);
    }

    /// With variables, and with every `stride`th operand as a literal.
    fn binary(&mut self, operation: &Operation, lefts: &[BigInt], rights: &[BigInt], stride: usize) {
        self.add(operation, "x#$ y#$", lefts, rights);
        for right in rights.chunks(1).step_by(stride) {
            self.add(operation, &format!("x#$ {}", operation.from.literal(&right[0])), lefts, right);
        }
        for left in lefts.chunks(1).step_by(stride + 2) {
            self.add(operation, &format!("{} y#$", operation.from.literal(&left[0])), left, rights);
        }
    }

    fn check(self) {
        let marks = MARKED.iter().enumerate().fold(r#"(return "")"#.to_string(), |rest, (index, number)| {
            format!(r#"(bind is{index}:v (Equal result {number})) (case is{index} (False -> {rest}) (True -> (return "!")))"#)
        });
        let driver = format!(
            "(rows:v (function! (f:v lefts:v rights:v) (l)
               (case lefts (Nil -> (return Unit)) (Cons left more ->
                 (bind _ (known! row f left rights)) (bind rest:v (force more)) (known! rows f rest rights)))))
             (row:v (function! (g:v first seconds:v) (l)
               (case seconds (Nil -> (return Unit)) (Cons second others ->
                 (bind result:v (call g first second)) (bind digits:v (ShowInteger result))
                 (bind mark:v (do {marks})) (bind text:v (Concat digits mark)) (bind _ (known! say text))
                 (bind later:v (force others)) (known! row g first later)))))"
        );
        let program = program("", &(driver + &self.globals), &(self.main + "(return Unit)"));
        for executable in Executable::for_each_target(&program) {
            let output = executable.shell("$RUN");
            let lines: Vec<&str> = str::from_utf8(&output.stdout).unwrap().lines().collect();
            for (line, (question, answer)) in lines.iter().zip(&self.expected) {
                assert_eq!(line, answer, "{}: {question}", executable.target);
            }
            assert_eq!(lines.len(), self.expected.len(), "{}", String::from_utf8_lossy(&output.stderr));
        }
    }
}

/// The neighbours of these powers of two, and a few odd numbers, with both signs.
fn boundaries(exponents: &[u32]) -> Vec<BigInt> {
    let powers = exponents
        .iter()
        .flat_map(|&exponent| [-1, 0, 1].map(|offset| (BigInt::from(1) << exponent) + offset));
    let positive = powers.chain([0, 7, 10, 1_000_000_007, 3_037_000_500_i64].map(BigInt::from));
    let mut numbers: Vec<BigInt> = positive.flat_map(|number| [-&number, number]).collect();
    numbers.sort();
    numbers.dedup();
    numbers
}

fn words() -> Vec<BigInt> {
    boundaries(&[1, 6, 31, 32, 62, 63]).into_iter().filter(|number| number.to_i64().is_some()).collect()
}

fn wrap(number: &BigInt) -> i64 {
    (number & BigInt::from(u64::MAX)).to_u64().unwrap() as i64
}

#[test]
fn integers() {
    type Meaning = fn(&BigInt, &BigInt) -> BigInt;
    let or_zero =
        |divide: Meaning| move |a: &BigInt, b: &BigInt| if b.is_zero() { b.clone() } else { divide(a, b) };
    let mut numbers = boundaries(&[1, 31, 61, 62, 63, 64, 126, 128]);
    numbers.extend([BigInt::from(3).pow(150), -BigInt::from(7).pow(60)]);
    let operations: [(&str, Sort, Arithmetic); 14] = [
        ("Add", Sort::Integer, &|a, b| a + b),
        ("Sub", Sort::Integer, &|a, b| a - b),
        ("Mul", Sort::Integer, &|a, b| a * b),
        ("Div", Sort::Integer, &or_zero(Integer::div_floor)),
        ("Mod", Sort::Integer, &or_zero(Integer::mod_floor)),
        ("Quot", Sort::Integer, &or_zero(|a, b| a / b)),
        ("Rem", Sort::Integer, &or_zero(|a, b| a % b)),
        ("Gcd", Sort::Integer, &|a, b| a.gcd(b)),
        ("IntegerAnd", Sort::Integer, &|a, b| a & b),
        ("IntegerOr", Sort::Integer, &|a, b| a | b),
        ("IntegerXor", Sort::Integer, &|a, b| a ^ b),
        ("Equal", Sort::Boolean, &|a, b| (a == b).into()),
        ("Less", Sort::Boolean, &|a, b| (a < b).into()),
        ("Greater", Sort::Boolean, &|a, b| (a > b).into()),
    ];
    // Larger literals are all alike to the code generator.
    let literals: Vec<BigInt> =
        numbers.iter().filter(|number| number.abs() <= BigInt::from(1u64 << 62) + 1).cloned().collect();
    let mut table = Table::default();
    for (name, to, meaning) in operations {
        let operation = Operation { name, from: Sort::Integer, to, meaning };
        table.add(&operation, "x#$ y#$", &numbers, &numbers);
        for literal in literals.chunks(1).filter(|_| name != "Gcd" && !name.starts_with("Integer")) {
            table.add(&operation, &format!("x#$ {}", literal[0]), &numbers, literal);
            table.add(&operation, &format!("{} y#$", literal[0]), literal, &numbers);
        }
        let doubled = Operation { meaning: &|a, _| meaning(a, a), ..operation };
        table.add(&doubled, "x#$ x#$", &numbers, &numbers[..1]);
    }
    for by in [0u64, 1, 63, 64, 130] {
        let by_position: [(&str, Sort, Arithmetic); 3] = [
            ("IntegerShiftLeft", Sort::Integer, &|a, _| a << by),
            ("IntegerShiftRight", Sort::Integer, &|a, _| a >> by),
            ("IntegerBit", Sort::Word, &|a, _| a.bit(by).into()),
        ];
        for (name, to, meaning) in by_position {
            let operation = Operation { name, from: Sort::Integer, to, meaning };
            table.add(&operation, &format!("x#$ {by}w"), &numbers, &numbers[..1]);
        }
    }
    let counts: [(&str, Arithmetic); 2] = [
        ("IntegerPopCount", &|a, _| a.magnitude().count_ones().into()),
        ("IntegerBitLength", &|a, _| a.bits().into()),
    ];
    for (name, meaning) in counts {
        table.unary(&Operation { name, from: Sort::Integer, to: Sort::Word, meaning }, &numbers);
    }
    let meaning = &|a: &BigInt, _: &BigInt| wrap(a).into();
    table.unary(&Operation { name: "IntegerToWord", from: Sort::Integer, to: Sort::Word, meaning }, &numbers);
    table.check();
}

#[test]
fn machine_words() {
    type Meaning = fn(i64, i64) -> i128;
    let all = words();
    let mut table = Table::default();
    let mut add =
        |(name, to, meaning): (&str, Sort, Meaning), lefts: &[BigInt], rights: Option<&[BigInt]>, stride| {
            let operation =
                Operation { name, from: Sort::Word, to, meaning: &|a, b| meaning(wrap(a), wrap(b)).into() };
            match rights {
                Some(rights) => table.binary(&operation, lefts, rights, stride),
                None => table.unary(&operation, lefts),
            }
        };
    let total: [(&str, Sort, Meaning); 14] = [
        ("WordAdd", Sort::Word, |a, b| a.wrapping_add(b).into()),
        ("WordSub", Sort::Word, |a, b| a.wrapping_sub(b).into()),
        ("WordMul", Sort::Word, |a, b| a.wrapping_mul(b).into()),
        ("WordAnd", Sort::Word, |a, b| (a & b).into()),
        ("WordOr", Sort::Word, |a, b| (a | b).into()),
        ("WordXor", Sort::Word, |a, b| (a ^ b).into()),
        ("WordShiftLeft", Sort::Word, |a, b| a.wrapping_shl(b as u32).into()),
        ("WordShiftRight", Sort::Word, |a, b| a.wrapping_shr(b as u32).into()),
        ("UnsignedShiftRight", Sort::Word, |a, b| ((a as u64).wrapping_shr(b as u32) as i64).into()),
        ("WordEqual", Sort::Boolean, |a, b| (a == b).into()),
        ("WordLess", Sort::Boolean, |a, b| (a < b).into()),
        ("WordLessOrEqual", Sort::Boolean, |a, b| (a <= b).into()),
        ("UnsignedLess", Sort::Boolean, |a, b| ((a as u64) < b as u64).into()),
        ("UnsignedLessOrEqual", Sort::Boolean, |a, b| (a as u64 <= b as u64).into()),
    ];
    total.into_iter().for_each(|operation| add(operation, &all, Some(&all), 7));

    let divisions: [(&str, Meaning); 6] = [
        ("WordQuot", |a, b| i128::from(a) / i128::from(b)),
        ("WordRem", |a, b| i128::from(a) % i128::from(b)),
        ("WordDiv", |a, b| Integer::div_floor(&a.into(), &b.into())),
        ("WordMod", |a, b| Integer::mod_floor(&a.into(), &b.into())),
        ("UnsignedQuot", |a, b| ((a as u64 / b as u64) as i64).into()),
        ("UnsignedRem", |a, b| ((a as u64 % b as u64) as i64).into()),
    ];
    let divisors: Vec<BigInt> =
        all.iter().filter(|divisor| !(-1..=0).contains(&wrap(divisor))).cloned().collect();
    for (name, meaning) in divisions {
        add((name, Sort::Word, meaning), &all, Some(&divisors), 1);
        // The least word comes first, and its quotient by -1 is an error.
        let dividends = &all[usize::from(matches!(name, "WordQuot" | "WordDiv"))..];
        add((name, Sort::Word, meaning), dividends, Some(&[(-1).into()]), 9);
    }

    let unary: [(&str, Sort, Meaning); 7] = [
        ("BitsToSingle", Sort::Float, |a, _| bits(f32::from_bits(a as u32).into()).into()),
        ("WordPopCount", Sort::Word, |a, _| a.count_ones().into()),
        ("WordLeadingZeros", Sort::Word, |a, _| a.leading_zeros().into()),
        ("WordTrailingZeros", Sort::Word, |a, _| a.trailing_zeros().into()),
        ("WordToInteger", Sort::Integer, |a, _| a.into()),
        ("UnsignedToInteger", Sort::Integer, |a, _| (a as u64).into()),
        ("WordToFloat", Sort::Float, |a, _| bits(a as f64).into()),
    ];
    unary.into_iter().for_each(|operation| add(operation, &all, None, 1));
    table.check();
}

/// Every NaN prints as -1.
fn bits(number: f64) -> i64 {
    if number.is_nan() { -1 } else { number.to_bits() as i64 }
}

#[test]
fn floats() {
    type Meaning = fn(f64, f64) -> i64;
    let magnitudes = [0.0, 5e-324, 0.1, 1.0, 2.5, 16_777_217.0, 2f64.powi(63), 1e39, f64::MAX, f64::INFINITY];
    let signed = magnitudes.into_iter().flat_map(|magnitude| [magnitude, -magnitude]).chain([f64::NAN]);
    let numbers: Vec<BigInt> = signed.map(|number| (number.to_bits() as i64).into()).collect();
    let operations: [(&str, usize, Sort, Meaning); 19] =
        [
            ("SingleAdd", 2, Sort::Float, |a, b| bits((a as f32 + b as f32).into())),
            ("SingleSub", 2, Sort::Float, |a, b| bits((a as f32 - b as f32).into())),
            ("SingleMul", 2, Sort::Float, |a, b| bits((a as f32 * b as f32).into())),
            ("SingleDiv", 2, Sort::Float, |a, b| bits((a as f32 / b as f32).into())),
            ("SingleSqrt", 1, Sort::Float, |a, _| bits((a as f32).sqrt().into())),
            ("SingleToBits", 1, Sort::Word, |a, _| {
                if a.is_nan() { 0xffc0_0000 } else { (a as f32).to_bits().into() }
            }),
            ("FloatAdd", 2, Sort::Float, |a, b| bits(a + b)),
            ("FloatSub", 2, Sort::Float, |a, b| bits(a - b)),
            ("FloatMul", 2, Sort::Float, |a, b| bits(a * b)),
            ("FloatDiv", 2, Sort::Float, |a, b| bits(a / b)),
            ("FloatEqual", 2, Sort::Boolean, |a, b| (a == b).into()),
            ("FloatLess", 2, Sort::Boolean, |a, b| (a < b).into()),
            ("FloatLessOrEqual", 2, Sort::Boolean, |a, b| (a <= b).into()),
            ("FloatNegate", 1, Sort::Float, |a, _| bits(-a)),
            ("FloatAbs", 1, Sort::Float, |a, _| bits(a.abs())),
            ("FloatSqrt", 1, Sort::Float, |a, _| bits(a.sqrt())),
            ("FloatNarrow", 1, Sort::Float, |a, _| bits((a as f32).into())),
            ("FloatToWord", 1, Sort::Word, |a, _| a as i64),
            ("FloatToBits", 1, Sort::Word, |a, _| if a.is_nan() { -1 << 51 } else { a.to_bits() as i64 }),
        ];
    let float = |number: &BigInt| f64::from_bits(wrap(number) as u64);
    let mut table = Table::default();
    for (name, operands, to, meaning) in operations {
        let operation =
            Operation { name, from: Sort::Float, to, meaning: &|a, b| meaning(float(a), float(b)).into() };
        if operands == 2 {
            table.binary(&operation, &numbers, &numbers, 3)
        } else {
            table.unary(&operation, &numbers)
        }
    }
    table.check();
}

#[test]
fn library_functions() {
    let x = 0.625f64;
    let calls = [
        ("Exp 0.625f", x.exp()),
        ("Log 0.625f", x.ln()),
        ("Sin 0.625f", x.sin()),
        ("Cos 0.625f", x.cos()),
        ("Tan 0.625f", x.tan()),
        ("Asin 0.625f", x.asin()),
        ("Acos 0.625f", x.acos()),
        ("Atan 0.625f", x.atan()),
        ("Sinh 0.625f", x.sinh()),
        ("Cosh 0.625f", x.cosh()),
        ("Tanh 0.625f", x.tanh()),
        ("Asinh 0.625f", x.asinh()),
        ("Acosh 1.625f", (x + 1.0).acosh()),
        ("Atanh 0.625f", x.atanh()),
        ("Pow 0.625f 3.0f", x.powi(3)),
    ];
    let (mut main, mut expected) = (String::new(), String::new());
    for (index, (call, result)) in calls.into_iter().enumerate() {
        let steps = format!(
            "(bind y$:f ({call})) (bind z$:f (FloatMul y$ 1000000.0f)) (bind w$:w (FloatToWord z$))
             (bind n$:v (WordToInteger w$)) (bind _ (known! print n$))"
        );
        main += &steps.replace('$', &index.to_string());
        writeln!(expected, "{}", (result * 1e6) as i64).unwrap();
    }
    super::always_prints(&program("", "", &(main + "(return Unit)")), &expected);
}
