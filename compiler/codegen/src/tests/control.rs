//! Calls, join points, cases, exceptions and strings.

use super::{Executable, always_prints, program};

fn spaced(range: std::ops::Range<usize>, item: impl Fn(usize) -> String) -> String {
    range.map(item).collect::<Vec<_>>().join(" ")
}

#[test]
fn tail_calls_take_no_stack_whatever_their_width() {
    let globals = "
      (narrow:v (function (n:v) (v)
        (bind done:v (Equal n 0))
        (case done (False -> (known wide n 1 2 3 4 5 6 7 8 1.5f)) (True -> (return 42)))))
      (wide:v (function (m:v a b c d e f g h:v x:f) (v) (bind k:v (Sub m h)) (call unknown k)))
      (unknown:v (function (j) (v) (bind i:v (force j)) (known narrow i)))";
    let program = program("", globals, "(bind result:v (known narrow 8000000)) (known! print result)");
    for executable in Executable::for_each_target(&program) {
        executable.prints("PUREC_STACK_MB=1 $RUN", "42\n");
    }
}

/// Functions that read their arguments as digits get them in every grouping.
#[test]
fn application_with_too_few_and_too_many_arguments() {
    const DIGITS: usize = 8;
    let sum = |id: usize| {
        let steps = spaced(0..DIGITS, |i| {
            format!(
                "(bind v{id}_{i}:v (force p{id}_{i})) (bind t{id}_{i}:v (Mul s{id}_{i} 10)) (bind s{id}_{}:v (Add t{id}_{i} v{id}_{i}))",
                i + 1
            )
        });
        format!("(bind s{id}_0:v (return 0)) {steps} (return s{id}_{DIGITS})")
    };
    let parameters = |id: usize, range| spaced(range, |i| format!("p{id}_{i}"));
    let globals = spaced(1..DIGITS + 1, |arity| match arity {
        DIGITS => format!("(f{arity}:v (function ({}) (v) {}))", parameters(arity, 0..arity), sum(arity)),
        _ => format!(
            "(f{arity}:v (function ({}) (v) (function ({}) (v) {})))",
            parameters(arity, 0..arity),
            parameters(arity, arity..DIGITS),
            sum(arity)
        ),
    });
    // Each bit of `cuts` ends a call after that argument.
    let applier = |cuts: usize| {
        let mut body = format!("(bind g{cuts}_0:v (force h{cuts}))");
        let mut start = 0;
        for end in (1..=DIGITS).filter(|end| *end == DIGITS || cuts >> (end - 1) & 1 == 1) {
            body += &format!(
                " (bind g{cuts}_{end}:v (call g{cuts}_{start} {}))",
                spaced(start..end, |i| (i + 1).to_string())
            );
            start = end;
        }
        format!("(apply{cuts}:v (function! (h{cuts}) (l) {body} (known! print g{cuts}_{DIGITS})))")
    };
    let groupings = 1 << (DIGITS - 1);
    let main = spaced(0..groupings * DIGITS, |i| {
        format!("(bind _ (known! apply{} f{}))", i / DIGITS, i % DIGITS + 1)
    });
    let program = program("", &(globals + &spaced(0..groupings, applier)), &(main + "(return Unit)"));
    always_prints(&program, &"12345678\n".repeat(groupings * DIGITS));
}

#[test]
fn many_results_of_every_kind_survive_a_collection() {
    let globals = "
      (make:v (function (n:v) (v w f l v v l w f v)
        (bind cell:v (Cons n Nil)) (bind big:v (Mul n 100000000000000000000)) (bind later (delay (Add n 1)))
        (return cell 3w 0.5f later n big later 4w 8.0f big)))
      (pass:v (function (m:v) (v w f l v v l w f v) (known make m)))";
    let main = "
      (joinrec ((again (point (i:v total:v)
        (bind done:v (Equal i 100))
        (case done
          (False ->
            (bind (a:v b:w c:f d e:v f:v g h:w j:f k:v) (known pass i))
            (bind d2:v (force d)) (bind g2:v (force g))
            (bind x:f (FloatMul c j)) (bind y:w (FloatToWord x)) (bind z:w (WordMul b h)) (bind w:w (WordAdd y z))
            (bind sixteen:v (WordToInteger w)) (bind zero:v (Sub f k))
            (bind head:v (case a (Nil -> (return 0)) (Cons first _ -> (force first))))
            (bind s1:v (Add total sixteen)) (bind s2:v (Add s1 zero)) (bind s3:v (Add s2 d2)) (bind s4:v (Add s3 g2))
            (bind s5:v (Add s4 head)) (bind s6:v (Add s5 e)) (bind next:v (Add i 1))
            (jump again next s6))
          (True -> (known! print total)))))))
      (jump again 0 0)";
    always_prints(
        &program("", globals, main),
        &format!("{}\n", (0..100).map(|i| 16 + 2 * (i + 1) + 2 * i).sum::<i32>()),
    );
}

#[test]
fn loops_within_closures_keep_their_variables() {
    let globals = "
      (outer:v (function (base:v scale:w) (v)
        (bind far (delay (Add base 1)))
        (letrec ((inner:v (function (depth:v) (v)
          (bind stop:v (Equal depth 0))
          (case stop
            (False ->
              (joinrec ((even (point (i:v sum:v)
                          (bind done:v (Greater i 9))
                          (case done
                            (False -> (bind near:v (force far)) (bind more:v (Add sum near)) (bind _:v (Cons more more)) (jump odd i more))
                            (True -> (bind less:v (Sub depth 1)) (bind rest:v (known inner less)) (Add sum rest)))))
                        (odd (point (j:v total:v)
                          (bind factor:v (WordToInteger scale)) (bind next:v (Add j 1)) (bind all:v (Add total factor))
                          (jump even next all)))))
              (jump even 0 base))
            (True -> (return 0)))))))
        (known inner 50)))";
    always_prints(
        &program("", globals, "(bind result:v (known outer 5 7w)) (known! print result)"),
        "6750\n",
    );
}

/// Types with each mix of constructors with and without fields, taken apart by each run of arms.
#[test]
fn every_arm_is_chosen_for_its_constructor() {
    let (mut types, mut globals, mut main, mut expected) =
        (String::new(), String::new(), String::new(), String::new());
    for (id, mix) in ["01", "11", "0011", "1101", "1111", "0000000", "10101010101010"].into_iter().enumerate()
    {
        let (count, has_field) = (mix.len(), |tag: usize| mix.as_bytes()[tag] == b'1');
        let applied = |tag, field: &str| format!("C{id}_{tag} {}", if has_field(tag) { field } else { "" });
        types += &format!("(data T{id} {})", spaced(0..count, |tag| format!("({})", applied(tag, "l"))));
        for arms in [0..count, 0..1, 1..count, count - 1..count, 0..count - 1, 1..count - 1] {
            let name = format!("{id}_{}", globals.len());
            let arm = |tag| {
                let field = format!("x{name}_{tag}");
                let result =
                    if has_field(tag) { format!("(force {field})") } else { format!("(return {tag})") };
                format!("({} -> {result})", applied(tag, &field))
            };
            let default = if arms.len() < count { "(_ -> (return -1))" } else { "" };
            globals += &format!(
                "(f{name}:v (function (s{name}:v) (v) (case s{name} {} {default})))",
                spaced(arms.clone(), arm)
            );
            for tag in 0..count {
                let value = if has_field(tag) {
                    format!("({})", applied(tag, &tag.to_string()))
                } else {
                    format!("(return C{id}_{tag})")
                };
                main += &format!(
                    "(bind v{name}_{tag}:v {value}) (bind r{name}_{tag}:v (known f{name} v{name}_{tag})) (bind _ (known! print r{name}_{tag}))"
                );
                expected += &format!("{}\n", if arms.contains(&tag) { tag as i64 } else { -1 });
            }
        }
    }
    always_prints(&program(&types, &globals, &(main + "(return Unit)")), &expected);
}

#[test]
fn exceptions_reach_the_nearest_handler() {
    let globals = "
      (dive:v (function! (n:v) (w f)
        (bind bottom:v (Equal n 0))
        (case bottom
          (False ->
            (bind m:v (Sub n 1))
            (handle (do (bind (_:w _:f) (known! dive m)) (return 0w 0.0f))
                    (point (caught) (bind wrapped (delay (bind inner:v (force caught)) (Add inner n))) (Raise wrapped))))
          (True -> (Raise 0)))))";
    let main = r#"
      (bind array:v (Alloc 2 7))
      (bind sum (handle (do (bind (_:w _:f) (known! dive 3000)) (return -1)) (point (e1) (return e1))))
      (bind _ (known! print sum))
      (bind _ (handle (Deref array 2) (point (_) (known! say "past the end"))))
      (bind _ (handle (Update array -1 0) (point (_) (known! say "negative"))))
      (bind _ (handle (Deref array 18446744073709551616) (point (_) (known! say "large"))))
      (bind cell (handle (Deref array 1) (point (_) (return 0))))
      (known! print cell)"#;
    always_prints(&program("", globals, main), "4501500\npast the end\nnegative\nlarge\n7\n");
}

#[test]
fn a_try_first_thunk_gives_up_rather_than_fail_or_loop() {
    let globals = r#"
      (never (delay (Fail "forced")))
      (spin:v (function () (v) (known spin)))
      (test:v (function! (zero:w lazy array:v) (l)
        (bind a (try-delay (bind q:w (WordQuot 1w zero)) (BoxedWord q)))
        (bind b (try-delay (force lazy)))
        (bind c (try-delay (known spin)))
        (bind d (try-delay (joinrec ((loop (point () (jump loop))))) (jump loop)))
        (bind e (try-delay (bind cell (IndexArray array zero)) (force cell)))
        (bind f (try-delay (Fail "tried")))
        (bind g (try-delay (bind inner (try-delay (force lazy))) (Cons inner a)))
        (bind h (try-delay (join ((meet (point (n:v) (Add n 1))))) (case array (_ -> (jump meet 4)))))
        (known! print h)))"#;
    let main = "(bind empty:v (NewArray 0w 0)) (bind frozen:v (Freeze empty)) (known! test 0w never frozen)";
    always_prints(&program("", globals, main), "5\n");
}

#[test]
fn slices_behave_as_strings() {
    let text: String = (0..200).map(|index| char::from(b'a' + (index * 7 % 26) as u8)).collect();
    let main = format!(
        r#"(bind whole:v (Concat "{text}" "!"))
           (bind first:v (StringDrop whole 10)) (bind second:v (Substring first 20 100)) (bind third:v (Substring second 95 99))
           (bind _ (known! say second)) (bind _ (known! say third))
           (bind byte:v (StringByte second 99)) (bind _ (known! print byte))
           (bind past:v (StringByte second 100)) (bind _ (known! print past))
           (bind length:v (StringLength second)) (bind _ (known! print length))
           (bind none:v (StringDrop whole 99999999999999999999)) (bind _ (known! say none))
           (bind short:v (Implode 321 -190 18446744073709551683)) (bind _ (known! say short))
           (bind long:v (Implode 49 50 51 52 53 54 55 56 -18446744073709551559)) (bind _ (known! say long))
           (bind same:v (StringEqual second "{}"))
           (case same (False -> (known! say "differs")) (True -> (known! say "equal")))"#,
        &text[30..130]
    );
    let expected = format!(
        "{}\n{}\n{}\n-1\n100\n\nABC\n123456789\nequal\n",
        &text[30..130],
        &text[125..130],
        text.as_bytes()[129]
    );
    always_prints(&program("", "", &main), &expected);
}

/// Strings that differ before, at and after the end of their first word, as literals and as substrings.
#[test]
fn strings_compare_by_unsigned_bytes() {
    let long = [b"abcdefgh".as_slice(), &[b'x'; 40]].concat();
    let strings: [&[u8]; 12] = [
        b"",
        b"\0",
        b"a",
        b"a\0",
        b"\xff",
        b"ba",
        b"abcdefg",
        b"abcdefgh",
        b"abcdefgh\0",
        b"abcdefghi",
        &long[..47],
        &long,
    ];
    let literal = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
    let relations =
        ["StringEqual", "StringLess", "StringLessOrEqual", "StringGreater", "StringGreaterOrEqual"];
    let tests = spaced(0..relations.len(), |i| {
        let test = format!("(bind b{i}:v ({} x y))", relations[i]);
        format!(r#"(bind r{i}:v (do {test} (case b{i} (False -> (return "0")) (True -> (return "1")))))"#)
    });
    let globals = format!(
        "(compare:v (function! (x:v y:v) (l) {tests} (bind all:v (Concat r0 r1 r2 r3 r4)) (known! say all)))"
    );
    let mut main = spaced(0..strings.len(), |i| {
        let (text, length) = (literal(strings[i]), strings[i].len());
        format!(
            r#"(bind s{}:v (return "{text}")) (bind s{}:v (Substring "<{text}>" 1 {length}))"#,
            2 * i,
            2 * i + 1
        )
    });
    let mut expected = String::new();
    for (i, j) in (0..2 * strings.len()).flat_map(|i| (0..2 * strings.len()).map(move |j| (i, j))) {
        main += &format!("(bind _ (known! compare s{i} s{j}))");
        let (x, y) = (strings[i / 2], strings[j / 2]);
        expected.extend([x == y, x < y, x <= y, x > y, x >= y].map(|holds| if holds { '1' } else { '0' }));
        expected.push('\n');
    }
    always_prints(&program("", &globals, &(main + "(return Unit)")), &expected);
}

#[test]
fn floats_and_words_survive_the_runtime() {
    let count = 20;
    let floats = spaced(0..count, |i| {
        format!(
            "(bind f{i}:f (FloatAdd seed {i}.0f)) (bind w{i}:w (FloatToWord f{i})) (bind _:v (WriteWord cells 0w w{i}))"
        )
    });
    let sums = spaced(0..count, |i| {
        format!(
            "(bind g{i}:f (WordToFloat w{i})) (bind h{i}:f (FloatAdd f{i} g{i})) (bind s{}:f (FloatAdd s{i} h{i}))",
            i + 1
        )
    });
    let globals = format!(
        "(test:v (function! (seed:f big:v) (l)
           (bind cells:v (NewWords 1w)) {floats}
           (bind square:v (Mul big big)) (bind digits:v (ShowInteger square)) (bind length:v (StringLength digits))
           (bind start:w (IntegerToWord length)) (bind s0:f (WordToFloat start)) {sums}
           (bind word:w (FloatToWord s{count})) (bind total:v (WordToInteger word)) (known! print total)))"
    );
    let main = format!("(known! test 1.0f 1{})", "0".repeat(500));
    always_prints(&program("", &globals, &main), &format!("{}\n", 1001 + count * (count + 1)));
}
