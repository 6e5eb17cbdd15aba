//! PureLang: what is accepted and what it means, and what is refused and why.

use crate::{accepted, assert_rejections, output, programs_in, rejected};
use purec_front::Dialect;

const PRINT: &str = "
print n = Act (#(stdout) (#(__Concat) (digits n) \" \"))
digits n = if n < 0 then #(__Concat) \"-\" (digits (0 - n))
           else if n < 10 then #(__Implode) (48 + n) else #(__Concat) (digits (div n 10)) (digits (mod n 10))
each list = case list of { [] -> Ret (); h : t -> do { print h; each t } }
";

#[track_caller]
fn assert_values(declarations: &str, expressions: &str, expected: &str) {
    assert_eq!(output(format!("{declarations}\nmain = each [{expressions}]{PRINT}")).trim_end(), expected);
}

#[test]
fn the_conformance_programs_are_accepted_or_refused_at_their_line() {
    for path in programs_in("../../corpus/conformance/run") {
        assert_eq!(accepted(std::fs::read(path).unwrap()).dialect, Dialect::PureLang);
    }
    for path in programs_in("../../corpus/conformance/reject") {
        let source = std::fs::read_to_string(&path).unwrap();
        let line = source.strip_prefix("-- line ").unwrap().split(':').next().unwrap();
        assert_eq!(rejected(&source).line.to_string(), line, "{}", path.display());
    }
}

#[test]
fn clauses_are_tried_in_order_and_guards_fall_through() {
    let declarations = "
data Tree = Leaf | Node Tree Integer Tree
f (Node Leaf 0 _) [] = 1
f (Node _ n Leaf) (m : _) | n > m = 2
                          | Node _ k _ <- grown, k == m = 3
  where grown = Node Leaf (n + 1) Leaf
f whole@(Node _ ~1 _) [_, _] = 4 + f whole []
f _ _ = 5
g \"a\" = 1
g \"\" = 2
g s | #(__Len) s >= 3 = 3 | otherwise = 4
leaf n = Node Leaf n Leaf";
    assert_values(
        declarations,
        "f (leaf 0) [], f (leaf 9) [1], f (leaf 1) [2], f (leaf ~1) [7, 7], f Leaf []",
        "1 2 3 9 5",
    );
    assert_values(declarations, r#"g "a", g "", g "abc", g "ab""#, "1 2 3 4");
}

#[test]
fn matching_forces_only_what_haskell_forces() {
    let declarations = "
loop = loop
f _ False = 1
f False True = 2
f True True = 3
g ~(a, ~(b, c)) flag = if flag then a else 0
(x, y) = (1, x + 1)
(_, (p, q)) = loop";
    assert_values(declarations, "f loop False, g loop False, g (7, loop) True, y", "1 0 7 2");
}

#[test]
fn operators_and_constructors_can_be_partly_applied() {
    let declarations = "
data Pair = Pair Integer Integer
apply f x = f x
first (Pair a _) = a";
    let expressions = "apply (10 -) 3, apply (`div` 2) 9, apply (mod 7) 4, apply apply (*) 6 7, first (apply (Pair 8) 9), \
                       apply (#(__Elem) \"A\") 0, 0x1F, - 2 + 5";
    assert_values(declarations, expressions, "7 4 3 42 8 65 31 3");
}

#[test]
fn a_primitive_wins_only_at_the_head_of_an_application() {
    let declarations = "div a b = 100\na + b = 200\napply f = f 6 3";
    assert_values(declarations, "div 6 3, 6 + 3, apply div, apply (+), apply mod", "2 9 100 200 0");
    assert_values(
        "a <= b = False\nbit b = if b then 1 else 0",
        "bit (1 <= 2), bit (2 >= 2), bit (1 /= 1)",
        "0 1 0",
    );
}

#[test]
fn haskell_keywords_are_ordinary_names() {
    assert_values(
        "class instance = instance + default\ndefault = 1\nnewtype = 2\nderiving foreign = foreign",
        "class (deriving newtype)",
        "3",
    );
}

#[test]
fn a_wrong_signature_is_a_warning() {
    let compiled = accepted(
        "f :: Integer\nf x = x\ng :: Int -> Int\ng x = x\nh :: [a] -> [a]\nh x = x\nk :: IO Array a\nk = 1\nmain = Ret ()",
    );
    let lines: Vec<_> = compiled.warnings.iter().map(|warning| warning.line).collect();
    assert_eq!(lines, [1, 3, 7]);
    assert!(compiled.warnings[0].message.contains("`t0 -> t0`"));
}

#[test]
fn the_dialect_follows_the_action_constructors() {
    let cases = [
        ("main = Ret ()", Dialect::PureLang),
        ("data Size = Length | Width\nmain = Ret Length", Dialect::PureLang),
        ("data Step = Act | Ret Int\nmain = print (case Ret 1 of Ret n -> n)", Dialect::Haskell),
        ("import Other\nmain = Ret ()", Dialect::Haskell),
        ("-- Ret\nmain = putStrLn \"Bind\"", Dialect::Haskell),
    ];
    for (source, dialect) in cases {
        assert_eq!(Dialect::of(source), dialect, "{source}");
    }
}

#[test]
fn errors_name_their_cause_and_line() {
    let cases = [
        ("f [] = 0\nf [_] = 1\nf (_ : _ : _ : _) = 3", 1, "`f (_ : (_ : []))`"),
        ("f p = case p of\n  (True, _) -> 1\n  (_, True) -> 2", 1, "`(False, False)`"),
        ("f 0 = 1\nf 1 = 1", 1, "`f _`"),
        ("f x | x > 0 = 1", 1, "guards are taken to fail"),
        ("otherwise = False\nf x | otherwise = 1", 2, "guards"),
        ("f xs = let h : t = xs in h", 1, "does not cover `[]`"),
        ("f = do { [x] <- Ret []; Ret x }", 1, "does not cover `[]`"),
        ("f ~(h : _) = h", 1, "does not cover `[]`"),
        ("f x = 1\nf x y = 2", 2, "has 2 parameters, but the first has 1"),
        ("f x = 1\ng = 2\nf y = 3", 3, "defined twice"),
        ("f x x = 1", 1, "bound twice"),
        ("f = 1 2", 1, "applied to 1 argument"),
        ("f = if 1 then 2 else 3", 1, "expected `Bool`, but found `Integer`"),
        ("f (Ret x) = x", 1, "cannot be taken apart"),
        ("f = #(__Lem) \"\"", 1, "did you mean `#(__Len)`?"),
        ("f = Tru", 1, "did you mean `True`?"),
        ("data T = C Integr", 1, "did you mean `Integer`?"),
        ("data T = C a", 1, "not a parameter"),
        ("data T = C Array", 1, "needs 1 more argument"),
        ("f = do\n  x <- Ret 1", 2, "must end with an expression"),
        ("f = (1 +\n2)", 2, "wrongly indented"),
        ("f = (* 1 + 2)", 1, "section"),
        ("f = 'a'", 1, "no characters"),
        ("f = 1.5", 1, "no fractional numbers"),
        ("f = \"\\q\"", 1, "not a valid escape"),
        ("class Eq a where", 1, "PureLang has no `class` declarations"),
    ];
    assert_rejections(&cases, "main = Ret ()");
    assert_rejections(
        &[("mian = Ret ()", 1, "did you mean `mian`?"), ("main = Ret ()\n{- open", 2, "not closed")],
        "",
    );
}

#[test]
fn a_diagnostic_shows_the_place_and_the_line() {
    let expected = "Main.hs:2:11: error: expected `Integer`, but found `String`\n 2 | \tRet (1 + \"two\")\n   | \t         ^^^^^";
    assert_eq!(rejected("main =\n\tRet (1 + \"two\")").to_string(), expected);
}
