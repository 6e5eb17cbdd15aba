//! Haskell. The expected outputs in `tests/haskell/` were printed by GHC.

use crate::{accepted, assert_rejections, output, programs_in, run};
use purec_eval::Outcome;
use purec_front::{Error, Options, compile_source};

#[test]
fn the_whole_library_is_well_typed() {
    purec_front::check_library().unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn programs_print_what_ghc_prints() {
    for path in programs_in("tests/haskell") {
        let expected = std::fs::read_to_string(path.with_extension("stdout")).unwrap();
        assert_eq!(output(std::fs::read(&path).unwrap()), expected, "{}", path.display());
    }
}

/// A comment `-- Refused: code -- words` holds a line that GHC refuses in that place.
#[test]
fn what_ghc_refuses_is_refused() {
    let mut wrong = Vec::new();
    for path in programs_in("tests/haskell") {
        let source = std::fs::read_to_string(&path).unwrap();
        for (index, line) in source.lines().enumerate() {
            let Some((code, words)) =
                line.strip_prefix("-- Refused: ").and_then(|rest| rest.rsplit_once(" -- "))
            else {
                continue;
            };
            match compile_source("Main.hs", source.replacen(line, code, 1).as_bytes(), &Options::default()) {
                Err(Error::Rejected(found))
                    if found.line == index + 1 && found.to_string().contains(words) => {}
                Err(other) => wrong.push(format!("{line}\n{other}")),
                Ok(_) => wrong.push(format!("{line}\nis accepted")),
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn input_is_read_by_character_by_line_and_lazily() {
    let source = "main = do { c <- getChar; l <- getLine; n <- readLn; print (c, l, n + 1); interact (take 3 . reverse) }";
    assert_eq!(
        run(&accepted(source).program, "éλx\n41\nabc😀"),
        (Outcome::Finished, "('\\233',\"\\955x\",42)\n😀cb".into())
    );
}

/// The messages are GHC's, with `…` for the end of a range or a frame of its library.
#[test]
fn failures_say_what_failed() {
    let cases = [
        ("f (Just x) = x\nmain = f Nothing", "Main.hs:1:1…: Non-exhaustive patterns in function f"),
        (
            "main = error \"böse\"",
            "böse\nCallStack (from HasCallStack):\n  error, called at Main.hs:1:8 in main:Main",
        ),
        ("main = print (1 `div` 0)", "divide by zero"),
        ("main = print (head \"\")", "Prelude.head: empty list"),
        ("main = print (read \"x\" :: Int)", "Prelude.read: no parse"),
        (
            "data R = R { a :: Int }\nmain = print (a R {})",
            "Main.hs:2:17-20: Missing field in record construction a",
        ),
        (
            "data S = S !Int\nmain = S undefined `seq` return ()",
            "Prelude.undefined\n…called at Main.hs:2:10 in main:Main",
        ),
        ("main = let !x = undefined in return ()", "Prelude.undefined\n…called at Main.hs:1:17 in main:Main"),
        (
            "class C a where m :: a\ninstance C Int\nmain = print (m :: Int)",
            "Main.hs:2:10-14: No instance nor default method for class operation m",
        ),
        (
            "main = do { Just () <- return Nothing; return () }",
            "user error (Pattern match failure in do expression at Main.hs:1:13…)",
        ),
        ("main = getLine", "<stdin>: hGetLine: end of file"),
        ("main = readFile \"absent\"", "absent: openFile: does not exist (No such file or directory)"),
    ];
    for (source, message) in cases {
        let Outcome::Failure(found) = run(&accepted(source).program, "").0 else {
            panic!("{source} did not fail")
        };
        let fits = |(start, end)| found.starts_with(start) && found.ends_with(end);
        assert!(message.split_once('…').map_or(found == message, fits), "{source}: {found}");
    }
}

#[test]
fn errors_name_their_cause_and_line() {
    let cases = [
        ("f :: Int -> String\nf x = x", 2, "expected `String`, but found `Int`"),
        ("f :: a -> b\nf x = x", 2, "comes from a signature"),
        ("f :: a -> String\nf x = show x", 2, "add `Show a` to the context"),
        ("f x = let g :: a\n          g = x in g", 2, "outside its scope"),
        ("f = 'a' + 1", 1, "no instance `Num Char`"),
        ("f = [1, 'a']", 1, "which this number needs"),
        ("data T = T\nf = show T", 2, "`deriving Show`"),
        ("f = putStrLn getLine", 1, "this is an action"),
        ("f :: Int -> Int\nf x y = x", 2, "more parameters"),
        ("f = do\n  print 1\n   print 2", 2, "continues the one before"),
        ("f = do\n  x = 1\n  print x", 2, "needs `let`"),
        ("f = M.empty", 1, "no module is imported as M"),
        ("import Data.Map\nf = map", 2, "`map` is ambiguous"),
        ("import Prelude (Integral (..), return)\nf = even", 2, "`even` is not defined"),
        ("import Control.Monad.ST\nimport Data.STRef\nf = runST $ newSTRef 'a'", 3, "outside its scope"),
        ("import Control.Monad.ST\nf = map runST []", 2, "apply the function directly"),
        ("f = show id", 1, "an argument may be missing"),
        ("f s = show (read s)", 1, "is ambiguous"),
        ("f = show\ng = (f 'a', f True)", 2, "expected `Char`, but found `Bool`"),
        ("f :: Eq a => Int\nf = 1", 1, "constraint is ambiguous"),
        ("f :: Maybe -> Int\nf _ = 1", 1, "needs 1 more argument"),
        ("f :: Int Bool\nf = f", 1, "takes 0 arguments"),
        ("f :: Eq\nf = f", 1, "is a class"),
        ("f :: Int", 1, "has no definition"),
        ("instance Functor Bool", 1, "kind `* -> *`"),
        ("data T = T\ninstance Ord T", 2, "no instance `Eq T`"),
        ("data T = T\ninstance Eq T where equal _ _ = True", 2, "not a method of `Eq`"),
        ("data T = T\ninstance Show T where show _ = 'a'", 2, "expected `String`, but found `Char`"),
        ("instance Show Bool", 1, "already declared"),
        (
            "class C a where m :: a -> Int\ninstance C [a]\ninstance C [Int]\nf :: [a] -> Int\nf = m",
            5,
            "instances overlap for `C [a]`",
        ),
        ("data T = T (Int -> Int) deriving Eq", 1, "no instance `Eq (Int -> Int)`"),
        ("data T = T Int deriving Enum", 1, "cannot derive `Enum`"),
        ("newtype T = T Int deriving Num", 1, "GeneralizedNewtypeDeriving"),
        ("newtype T = T Int Int", 1, "exactly one constructor"),
        ("class B a => A a\nclass A a => B a", 1, "its own superclass"),
        ("class C a where m :: Int", 1, "must mention"),
        ("type A = [B]\ntype B = A", 1, "in terms of itself"),
        ("type P a = (a, a)\ninstance Functor P", 2, "must be given 1 argument"),
        ("data R = R { a :: Int }\nf = R { b = 1 }", 2, "`b` is not defined"),
        ("data R = R { a :: !Int }\nf = R {}", 2, "strict field `a`"),
        ("data R = A { a :: Int } | B { b :: Int }\nf r = r { a = 1, b = 2 }", 2, "no constructor has all"),
        ("map = 1\nf = map", 2, "`map` is ambiguous"),
        ("f = getArgs", 1, "`import System.Environment`"),
        ("f = 1 + - 2", 1, "cannot be mixed"),
        ("import Data.Nothing", 1, "not in purec's library"),
        ("import Purec.Base", 1, "not in purec's library"),
        ("import Prelude (mapp)", 1, "did you mean `map`?"),
        ("{-# LANGUAGE TemplateHaskell #-}", 1, "the extension TemplateHaskell is not supported"),
        ("default (Bool)", 1, "instance of `Num`"),
        ("module Main (f) where\nf = 1", 1, "does not export `main`"),
        ("data T a = T\ninstance Foldable T where and _ = True", 2, "not a method"),
        ("foreign import primitive \"Cast\" cast :: a -> b", 1, "foreign function interface"),
        ("#ifdef A\n", 1, "no `#endif`"),
    ];
    assert_rejections(&cases, "main = return ()");
}
