//! Haskell programs that call C. The expected outputs are GHC's.

use crate::harness::Folder;

/// On both targets, optimised or not, and with constant collection. Away from CI, ARM64 needs its tools.
fn always_prints(files: &[(&str, &str)], arguments: &str, expected: &str) -> Folder {
    let folder = Folder::with(files);
    let has_arm64 = folder.run("command -v qemu-aarch64; command -v aarch64-linux-gnu-gcc").status == Some(0);
    let arm64 =
        (has_arm64 || std::env::var_os("CI").is_some()).then_some(("--target aarch64", "qemu-aarch64"));
    for (flags, runner) in [("-O0", ""), ("", "")].into_iter().chain(arm64) {
        folder.run(&format!("purec {flags} -o program {arguments}")).succeeds();
        for settings in ["", "PUREC_GC_STRESS=1"] {
            folder.run(&format!("{settings} {runner} ./program")).succeeds().prints(expected);
        }
    }
    folder
}

#[test]
fn every_sort_of_value_crosses() {
    let files =
        [("calls.hs", include_str!("foreign/calls.hs")), ("calls.c", include_str!("foreign/calls.c"))];
    let folder = always_prints(&files, "calls.hs --link calls.c", include_str!("foreign/calls.stdout"));
    folder.run("purec calls.hs").exits(2).says("needs the C symbol `narrow8`").says("--link");
    folder.run("purec eval calls.hs").exits(2).says("is not in the C library");
}

#[test]
fn what_cannot_cross_is_refused() {
    for (declaration, words) in [
        (r#"foreign import ccall "abs" f :: Integer -> Int"#, "parameter 1"),
        (r#"foreign import ccall "abs" f :: Int -> a -> Int"#, "parameter 2"),
        (r#"foreign import ccall "abs" f :: Int -> IO String"#, "the result"),
        (r#"foreign import ccall "abs" f :: IO (Int -> Int)"#, "the result"),
        ("newtype Loop = Loop Loop\nforeign import ccall \"abs\" f :: Loop", "the result"),
        ("data Ptr = Ptr Int\nforeign import ccall \"abs\" f :: Ptr -> Int", "parameter 1"),
        (r#"foreign import ccall "&abs" f :: Int"#, "a Ptr or a FunPtr"),
        (r#"foreign import ccall "dynamic" f :: Int -> Int"#, "must be a FunPtr"),
        (r#"foreign import ccall "a b" f :: Int"#, "does not name a C function"),
        (r#"foreign import ccall "wrapper" f :: IO () -> IO Int"#, "C cannot call Haskell"),
    ] {
        let folder = Folder::with(&[("bad.hs", &format!("{declaration}\nmain = return ()\n"))]);
        folder.run("purec check --lang haskell bad.hs").exits(1).says(words);
    }
}
