//! Haskell programs in a real system: files, pipes, a terminal, signals and children.

use crate::cases::programs_in;
use crate::harness::Folder;
use rayon::prelude::*;
use std::fs::read_to_string;

/// The commands that run a folder's `main.hs`: compiled, interpreted, and for ARM64 if there are tools or this is CI.
fn runners(folder: &Folder) -> Vec<String> {
    let path = |name| folder.path(name).display().to_string();
    folder.run("purec --lang haskell main.hs -o native").succeeds();
    let mut runners = vec![path("native"), format!("purec eval --lang haskell {} --", path("main.hs"))];
    let has_arm64 = folder.run("command -v qemu-aarch64; command -v aarch64-linux-gnu-gcc").status == Some(0);
    if has_arm64 || std::env::var_os("CI").is_some() {
        folder.run("purec --lang haskell --target aarch64 main.hs -o arm64").succeeds();
        runners.push(format!("qemu-aarch64 {}", path("arm64")));
    }
    runners
}

/// Runs a script in an empty folder, as `corpus/haskell/README.md` describes.
#[track_caller]
fn script_prints(runner: &str, script: &str, expected: &str) {
    let start = format!("set +e +o pipefail; PROGRAM='{runner}'; program() {{ $PROGRAM \"$@\"; }}");
    Folder::with(&[]).run(&format!("{start}\n{script}")).prints(expected);
}

#[test]
fn programs_do_what_they_do_under_ghc() {
    programs_in("haskell/system").par_iter().for_each(|path| {
        let beside = |extension| read_to_string(path.with_extension(extension));
        let folder = Folder::with(&[("main.hs", &beside("hs").unwrap())]);
        let script = beside("sh").unwrap_or_else(|_| "program".into());
        runners(&folder).iter().for_each(|runner| script_prints(runner, &script, &beside("stdout").unwrap()));
    });
}

/// It leaves a file and standard output unflushed. `CATCH` is empty, or gives it a handler.
const ENDINGS: &str = r#"
import System.Environment
import System.Exit
import System.IO
import System.IO.Error

main = do
  [how] <- getArgs
  CATCH
  file <- openFile "file" WriteMode
  hPutStrLn file "in the file" >> putStrLn "on the output"
  let numbers = [length how ..]
  case how of
    "return" -> return ()
    "exit" -> exitWith (ExitFailure 7)
    "error" -> error "broken"
    "missing" -> readFile "missing" >>= putStr
    "stack" -> print (foldr (-) 0 numbers)
    "heap" -> print (length (show (head (reverse numbers))) + head numbers)
    "working" -> hPutStrLn stderr "ready" >> print (length (concatMap show numbers))
    "waiting" -> hPutStrLn stderr "ready" >> getContents >>= putStr
"#;

/// GHC flushes only the standard handles, so the statuses are its and the rest is the manual's promise.
#[test]
fn nothing_is_lost_however_a_program_ends() {
    let report = "echo $?; cat output file";
    let expected = |status| format!("{status}\non the output\nin the file\n");
    ["", "tryIOError (return ())"].par_iter().for_each(|handler| {
        let folder = Folder::with(&[("main.hs", &ENDINGS.replace("CATCH", handler))]);
        for runner in runners(&folder) {
            let exhaustion = [("stack", 2), ("heap", 2)].into_iter().filter(|_| !runner.starts_with("purec"));
            for (how, status) in
                [("return", 0), ("exit", 7), ("error", 1), ("missing", 1)].into_iter().chain(exhaustion)
            {
                let script = format!("PUREC_STACK_MB=4 PUREC_HEAP_MB=20 program {how} > output; {report}");
                script_prints(&runner, &script, &expected(status));
            }
            for how in ["working", "waiting"] {
                let start = format!("mkfifo keys ready; $PROGRAM {how} <> keys > output 2> ready &");
                let script = format!("{start} read < ready; kill -INT $!; wait $!; {report}");
                script_prints(&runner, &script, &expected(130));
            }
            let complaint = "{ program return > /dev/full; echo $?; } 2>&1 | grep -Eo 'cannot write.*|^1$'";
            script_prints(
                &runner,
                complaint,
                "cannot write to standard output: No space left on device\n1\n",
            );
        }
    });
}

const COPIES: &str = r#"
import Control.Monad
import System.Environment
import System.IO

main = getArgs >>= \arguments -> case arguments of
  ["interact"] -> interact (unlines . map reverse . lines)
  ["lines"] -> let copy = isEOF >>= \ended -> unless ended (getLine >>= putStrLn >> copy) in copy
  ["file"] -> readFile "/dev/stdin" >>= writeFile "/dev/stdout"
  ["prompt"] -> putStr "name? " >> getLine >>= putStrLn
  paths -> mapM_ (readFile >=> putStrLn . take 1) paths
"#;

#[test]
fn streams_take_constant_memory_and_few_descriptors() {
    let folder = Folder::with(&[("main.hs", COPIES)]);
    folder.run("purec main.hs").succeeds();
    let runner = folder.path("main").display().to_string();
    for how in ["interact", "lines", "file"] {
        let script = format!("yes 123456789 | head -c 60000000 | (ulimit -d 30000; program {how}) | wc -c");
        script_prints(&runner, &script, "60000000\n");
    }
    script_prints(&runner, "seq 2000 > a; ulimit -n 20; program $(yes a | head -n 100) | grep -c 1", "100\n");
    let answer = |how, first| {
        format!("mkfifo keys; program {how} < keys | {{ exec 3> keys; {first}; exec 3>&-; cat; }}")
    };
    script_prints(&runner, &answer("prompt", "head -c 6; echo me >&3"), "name? me\n");
    script_prints(&runner, &answer("interact", "echo abc >&3; head -n 1"), "cba\n");
}
