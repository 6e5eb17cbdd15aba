//! Programs in several files, literate files and CPP.

use crate::{output, run};
use purec_front::{Compiled, Error, Options, compile};

/// Compiles the first file, in a new folder whose `lib/` is on the search path.
fn project(files: &[(&str, &str)]) -> Result<Compiled, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    compile(
        &folder.path().join(files[0].0),
        &Options { dialect: None, search: vec![folder.path().join("lib")] },
    )
}

const STACK: (&str, &str) = (
    "lib/Data/Stack.hs",
    "module Data.Stack (Stack, Size (..), (+>), empty, top) where
infixr 5 +>
newtype Stack a = Stack [a]
class Size a where size :: a -> Int
instance Size (Stack a) where size (Stack as) = length as
a +> Stack as = Stack (a : as)
empty = Stack []
top (Stack (a : _)) = a
secret = 1",
);

#[test]
fn imports_qualify_hide_rename_and_export_again() {
    let main = "import Front hiding (top)\nimport qualified Data.Stack as S\ntop = 'm'\n\
                main = print (size (1 +> 2 +> empty), S.top ('a' S.+> S.empty), top, Main.top, answer)";
    let front = "Prose.\n\n> module Front (module Data.Stack, module Front) where\n> import Data.Stack\n\n\
                 \\begin{code}\n  answer = 42\n\\end{code}\n";
    let files = [("Main.hs", main), ("Front.lhs", front), STACK];
    let compiled = project(&files).unwrap();
    assert_eq!(run(&compiled.program, "").1, "(2,'a','m','m',42)\n");
    let own: Vec<_> = compiled
        .sources
        .iter()
        .map(|source| &*source.name)
        .filter(|name| !name.starts_with("library/"))
        .collect();
    assert_eq!(own, ["Main.hs", "Front.lhs", "Data/Stack.hs"]);
    assert!(compiled.sources.iter().any(|source| source.name == "library/Prelude.hs"));

    let elsewhere = project(&files).unwrap();
    assert_eq!((compiled.program, compiled.sources), (elsewhere.program, elsewhere.sources));
}

#[test]
fn a_module_keeps_what_it_does_not_export() {
    let cases = [
        ("import Data.Stack\nmain = print secret", "`secret` is not defined"),
        ("import Data.Stack\nmain = print (top (Stack [1]))", "the constructor `Stack` is not defined"),
        ("import Data.Stack (Stack (Stack))", "not a visible member"),
        ("import qualified Data.Stack\nmain = print (top empty)", "`top` is not defined"),
        ("import A", "imports itself"),
        ("import Misnamed", "holds the module Other"),
    ];
    for (main, words) in cases {
        let others = [
            ("A.hs", "module A where\nimport B"),
            ("B.hs", "module B where\nimport A"),
            ("Misnamed.hs", "module Other where"),
        ];
        let error = project(&[&[("Main.hs", main), STACK], &others[..]].concat()).unwrap_err();
        assert!(error.to_string().contains(words) && !error.is_io(), "{error}");
    }
}

#[test]
fn a_missing_file_is_an_io_error() {
    assert!(compile("no such file.hs".as_ref(), &Options::default()).unwrap_err().is_io());
}

#[test]
fn cpp_chooses_lines_and_expands_names() {
    let source = "#define SIZE (HALF * 2)\n#define HALF 21\n#ifdef ABSENT\nmain = broken (\n\
                  #elif defined(SIZE) && HALF > 20\nmain = print (SIZE, \"SIZE\")\n#else\n#error no\n#endif\n";
    assert_eq!(output(source), "(42,\"SIZE\")\n");
    let source = "#define TWICE(f, x) f (f (x))\n#if MIN_VERSION_base(4,8,0) && !MIN_VERSION_base(4,16,0)\n\
                  main = print (TWICE((+ 1), TWICE(negate, fst (1, 2))))\n#endif";
    assert_eq!(output(source), "3\n");
    let doubling: String = (0..40).map(|n| format!("#define M{} M{n} M{n}\n", n + 1)).collect();
    assert!(crate::rejected(format!("{doubling}main = M40")).message.contains("expand too far"));
    let compiled = project(&[
        ("Main.hs", "#include \"part.h\"\nmain = print (part + ONE)"),
        ("part.h", "#define ONE 1\npart = 2"),
    ]);
    assert_eq!(run(&compiled.unwrap().program, "").1, "3\n");
    let error = project(&[("Main.hs", "#include \"Main.hs\"\n")]).unwrap_err();
    assert!(error.to_string().contains("too many files"), "{error}");
}
