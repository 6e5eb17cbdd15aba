//! Starting and running under limits on memory. An emulator would count towards them, so these are native.

use super::endings::{GROW, RECURSE};
use super::{Executable, options, program};
use crate::Target;

fn native(globals: &str, main: &str) -> Executable {
    Executable::new(&program("", globals, main), &options(Target::host(), &[]))
}

#[test]
fn a_small_program_maps_little() {
    let executable = native("", r#"(known! say "hello")"#);
    for limit in ["-v 40000", "-d 24000"] {
        for settings in ["", "PUREC_HEAP_MB=200", "PUREC_HEAP_MB=16000000 PUREC_STACK_MB=16000000"] {
            executable.prints(&format!("ulimit {limit}; {settings} $RUN"), "hello\n");
        }
    }
}

/// Keeps 4,000,000 cells of 24 bytes alive, and counts them by a recursion as deep.
const KEEP: &str = "
(build:v (function (left:w cells:v) (v)
  (bind done:v (WordEqual left 0w))
  (case done
    (False -> (bind more:v (Cons 1 cells)) (bind fewer:w (WordSub left 1w)) (known build fewer more))
    (True -> (return cells)))))
(count:v (function (rest) (v)
  (bind cell:v (force rest))
  (case cell (Nil -> (return 0)) (Cons _ tail -> (bind shorter:v (known count tail)) (Add shorter 1)))))";

#[test]
fn the_advice_in_each_message_works() {
    let main =
        "(bind all:v (known build 4000000w Nil)) (bind total:v (known count all)) (known! print total)";
    let executable = native(KEEP, main);
    let errors = executable.prints("ulimit -v 360000; $RUN; echo $?", "2\n");
    assert!(errors.contains("_MB sets the limit"), "{errors}");
    executable.prints("ulimit -v 360000; PUREC_HEAP_MB=200 PUREC_STACK_MB=200 $RUN", "4000000\n");
    let errors = executable.prints("ulimit -v 80000; PUREC_HEAP_MB=200 $RUN; echo $?", "2\n");
    assert!(errors.contains("out of memory") && errors.contains("ulimit -v"), "{errors}");
    let errors =
        native(RECURSE, "(known down 0)").prints("ulimit -v 80000; PUREC_STACK_MB=200 $RUN; echo $?", "2\n");
    assert!(errors.contains("ulimit -v"), "{errors}");
}

/// Makes the program read the system's files from its working folder instead.
const OPEN_NEARBY: &str = "#include <fcntl.h>
int open(const char *path, int flags, ...) { return openat(AT_FDCWD, path + (*path == '/'), flags, 0666); }";

#[test]
fn the_limit_of_an_enclosing_control_group_counts() {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("open.c");
    std::fs::write(&source, OPEN_NEARBY).unwrap();
    let program = program("", GROW, "(known grow Nil)");
    for (listed, hierarchy, file, unlimited) in [
        ("0::/outer/inner", "sys/fs/cgroup", "memory.max", "max"),
        (
            r"5:pids:/\n4:cpu,memory:/outer/inner\n0::/",
            "sys/fs/cgroup/memory",
            "memory.limit_in_bytes",
            "9223372036854771712",
        ),
    ] {
        let script = format!(
            r"mkdir -p proc/self {hierarchy}/outer/inner; printf '{listed}\n' > proc/self/cgroup
              echo {unlimited} > {hierarchy}/outer/inner/{file}; echo 16000000 > {hierarchy}/outer/{file}
              ulimit -v 1000000; PUREC_STATS=1 $RUN 2>&1 | sed -n 's/allocated_bytes: //p'"
        );
        let output =
            Executable::new(&program, &options(Target::host(), std::slice::from_ref(&source))).shell(&script);
        let allocated: u64 = String::from_utf8_lossy(&output.stdout).trim().parse().unwrap();
        assert!((4_000_000..16_000_000).contains(&allocated), "{listed}: {allocated}");
    }
}
