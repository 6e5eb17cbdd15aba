//! Strings and arrays of words, byte by byte.

use super::failures::outcomes;

const OUTSIDE: &str = "array index out of range";

#[test]
fn reading_and_searching_a_string_and_a_slice() {
    let setup = r#"(bind slice:v (StringDrop "--abcabc.........................................z" 2))"#;
    let cases = [
        (r#"ByteAt "a\xff" 1w"#, 255),
        (r#"ByteAt "a" 1w"#, -1),
        (r#"ByteAt "a" -1w"#, -1),
        ("ByteAt slice 2w", 99),
        ("FindByte slice 98w -5w 100w", 1),
        ("FindByte slice 354w 2w 100w", 4),
        ("FindByte slice 98w 2w 4w", -1),
        ("FindByte slice 122w 0w 9223372036854775807w", 47),
        ("FindByte slice 97w 4w 0w", -1),
        ("FindByte slice 97w 100w -1w", -1),
    ];
    let bodies = (0..).zip(cases).map(|(index, (term, expected))| {
        (
            format!("(bind word{index}:w ({term})) (WordToInteger word{index})"),
            format!("returned\n{expected}"),
        )
    });
    let bodies: Vec<_> = bodies.collect();
    outcomes(
        "",
        setup,
        &Vec::from_iter(bodies.iter().map(|(body, expected)| (body.as_str(), expected.as_str()))),
    );
}

#[test]
fn writing_and_copying_stay_in_range() {
    let setup = r#"(bind buffer:v (NewWords 2w))
      (bind _:v (CopyString buffer 0w "-0123456789abcdef-" 1w 16w)) (bind _:v (WriteByte buffer 15w 289w))"#;
    let bodies = [
        ("(WriteByte buffer 16w 0w)", OUTSIDE),
        ("(WriteByte buffer -1w 0w)", OUTSIDE),
        (r#"(CopyString buffer 15w "xy" 0w 2w)"#, OUTSIDE),
        (r#"(CopyString buffer 0w "xy" 1w 2w)"#, OUTSIDE),
        (r#"(CopyString buffer 1w "xy" 1w -1w)"#, OUTSIDE),
        ("(StringOfWords buffer 9w 8w)", OUTSIDE),
        ("(StringOfWords buffer -1w 1w)", OUTSIDE),
        (
            r#"(bind _:v (CopyString buffer 16w "xy" 2w 0w)) (bind none:v (StringOfWords buffer 16w 0w)) (Fail none)"#,
            "",
        ),
        ("(bind all:v (StringOfWords buffer 0w 16w)) (Fail all)", "0123456789abcde!"),
        (
            "(bind word:w (ReadWord buffer 0w)) (bind low:w (WordAnd word 65535w)) (WordToInteger low)",
            "returned\n12592",
        ),
    ];
    outcomes("", setup, &bodies);
}
