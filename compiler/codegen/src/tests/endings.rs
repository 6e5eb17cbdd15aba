//! The built-in channels, and each way in which a program can end badly.

use super::{Executable, program};

/// Output that came before must not be lost.
#[track_caller]
fn dies(globals: &str, main: &str, script: &str, status: i32, message: &str) {
    let program = program("", globals, &format!(r#"(bind _ (known! say "before")) {main}"#));
    for executable in Executable::for_each_target(&program) {
        let output = executable.shell(script);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(errors.contains(message), "{}: {errors}", executable.target);
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(status), &b"before\n"[..]));
    }
}

pub const RECURSE: &str = "(down:v (function (n:v) (v) (bind m:v (known down n)) (Add m 1)))";
pub const GROW: &str = "(grow:v (function (list:v) (v) (bind longer:v (Cons 1 list)) (known grow longer)))";

#[test]
fn running_out_of_stack() {
    dies(RECURSE, "(known down 0)", "PUREC_STACK_MB=8 $RUN", 2, "stack overflow");
}

#[test]
fn running_out_of_heap() {
    dies(GROW, "(known grow Nil)", "PUREC_HEAP_MB=8 $RUN", 2, "out of memory");
    dies("", "(Alloc 100000000000000000000000 0)", "$RUN", 2, "out of memory");
    let square = "(square:v (function (n:v) (v) (bind m:v (Mul n n)) (known square m)))";
    dies(square, "(known square 3)", "PUREC_HEAP_MB=1 $RUN", 2, "out of memory");
}

#[test]
fn the_limits_follow_ulimit() {
    for (globals, main, message) in
        [(RECURSE, "(known down 0)", "stack overflow"), (GROW, "(known grow Nil)", "out of memory")]
    {
        let executable =
            Executable::new(&program("", globals, main), &super::options(crate::Target::host(), &[]));
        let output = executable.shell("ulimit -v 200000; $RUN");
        assert!(String::from_utf8_lossy(&output.stderr).contains(message));
        assert_eq!(output.status.code(), Some(2));
    }
}

#[test]
fn a_thunk_that_needs_itself() {
    dies("(knot (delay (bind n:v (force knot)) (Add n 1)))", "(force knot)", "$RUN", 1, "<<loop>>");
    dies("", "(letrec ((knot (delay (force knot))))) (force knot)", "$RUN", 1, "<<loop>>");
}

#[test]
fn an_uncaught_exception() {
    dies("", "(Raise Subscript)", "$RUN", 1, "uncaught exception");
    dies("", "(handle (Raise 1) (point (e) (Raise e)))", "$RUN", 1, "uncaught exception");
}

#[test]
fn partial_primitives() {
    for (main, message) in [
        (r#"(handle (Fail "the reason") (point (_) (return Unit)))"#, "the reason\n"),
        ("(bind _:w (WordMod 1w 0w)) (return Unit)", "divide by zero"),
        ("(bind _:w (WordQuot -9223372036854775808w -1w)) (return Unit)", "arithmetic overflow"),
        ("(bind words:v (NewWords 3w)) (WriteWord words 3w 0w)", "index out of range"),
        ("(NewArray -1w 0)", "negative array size"),
    ] {
        dies("", main, "$RUN", 1, message);
    }
}

#[test]
fn a_full_disk_and_a_closed_pipe() {
    let forever = r#"(joinrec ((again (point () (bind _ (known! say "y")) (jump again))))) (jump again)"#;
    for executable in Executable::for_each_target(&program("", "", forever)) {
        let errors = executable.prints("($RUN; echo status $? >&2) | head -1", "y\n");
        assert_eq!(errors, "cannot write to standard output: Broken pipe\nstatus 1\n");
    }
    for executable in Executable::for_each_target(&program("", "", r#"(known! say "once")"#)) {
        assert!(executable.prints("$RUN >/dev/full; echo $?", "1\n").contains("No space left on device"));
    }
}

#[test]
fn built_in_channels() {
    let sends = [
        ("cline_arg", ".."),
        ("cline_arg", "..."),
        ("arg_count", ""),
        ("get_env", "GREETING"),
        ("get_env", "PUREC_UNSET"),
        ("read_line", ""),
        ("read_line", ""),
        ("read_line", ""),
        ("write_file", r"file\x00a\x00b"),
        ("read_file", "file"),
        ("read_file", "absent"),
        ("write_file", r"absent/file\x00"),
        ("stderr", "aside"),
        ("flush", ""),
        ("exit", "7"),
    ];
    let steps = sends.iter().enumerate().map(|(index, (channel, text))| {
        format!(r#"(bind m{index}:v (Message {channel} "{text}")) (bind r{index}:v (Act m{index})) (bind _ (known! say r{index}))"#)
    });
    let program = program("", "", &(steps.collect::<String>() + "(return Unit)"));
    let expected = "two\n\n2\n+hello\n-\nfirst\n\nlast\n\n+\n+a\0b\n-No such file or directory\n-No such file or directory\naside\n\n7\n";
    for executable in Executable::for_each_target(&program) {
        executable.prints(r"printf 'first\nlast' | GREETING=hello $RUN one two 2>&1; echo $?", expected);
    }
}

#[test]
fn characters_and_lazy_input() {
    let main = "
      (bind _:v (PutChar 955w)) (bind _:v (PutChar 55296w)) (bind _:v (PutChar -1w))
      (bind _:w (ConsumeInput 2w)) (bind count:w (ConsumeInput 0w))
      (bind third:w (InputByte count)) (bind _:v (PutChar third)) (bind first:w (InputByte 0w)) (bind _:v (PutChar first))
      (bind end:w (InputByte 3w)) (bind number:v (WordToInteger end)) (known! print number)";
    for executable in Executable::for_each_target(&program("", "", main)) {
        executable.prints("printf abc | $RUN", "λ\u{fffd}\u{fffd}ca-1\n");
    }
}
