//! Failures that are caught. Each program runs on both targets and on the interpreter.

use super::{Executable, means, options, program};
use crate::Target;

const REPORT: &str = r#"
(report:v (function! (outcome#r:v) (l) (case outcome#r
  (Returned result#r -> (bind _ (known! say "returned")) (known! print result#r))
  (Thrown thrown#r -> (bind _ (known! say "thrown")) (known! print thrown#r))
  (Failed message#r:v -> (known! say message#r)))))"#;

/// Runs `setup`, then each body under a `Catch`, and reports the outcomes.
#[track_caller]
pub fn outcomes(globals: &str, setup: &str, bodies: &[(&str, &str)]) {
    let steps = bodies.iter().enumerate().map(|(index, (body, _))| {
        format!("(bind outcome{index}:v (catch {body})) (bind _ (known! report outcome{index}))")
    });
    let main = format!("{setup} {} (return Unit)", steps.collect::<String>());
    let program = program("", &format!("{REPORT} {globals}"), &main);
    let expected: String = bodies.iter().map(|(_, expected)| format!("{expected}\n")).collect();
    means(&program, &expected);
}

const LOOP: &str = "<<loop>>: a value needs itself in order to be computed";

#[test]
fn every_sort_of_failure_is_caught() {
    let bodies = [
        ("(return 1)", "returned\n1"),
        ("(Throw 2)", "thrown\n2"),
        ("(Raise 3)", "thrown\n3"),
        ("(region (Raise 4))", "thrown\n4"),
        (r#"(Fail "the reason")"#, "the reason"),
        ("(bind _:w (WordMod 1w 0w)) (return 0)", "divide by zero"),
        ("(bind _:w (WordQuot -9223372036854775808w -1w)) (return 0)", "arithmetic overflow"),
        ("(bind words:v (NewWords 3w)) (WriteWord words 3w 0w)", "array index out of range"),
        ("(NewArray -1w 0)", "negative array size"),
        ("(letrec ((knot (delay (force knot))))) (Evaluate knot)", LOOP),
        ("(bind unused (delay (Throw 5))) (bind _:v (Evaluate 6)) (return 7)", "returned\n7"),
    ];
    outcomes("", "", &bodies);
}

#[test]
fn a_handler_sees_only_what_is_raised() {
    let raise = "(raise:v (function! (value) (l) (Raise value)))";
    let bodies = [
        ("(handle (known! raise 1) (point (_) (return 2)))", "returned\n2"),
        ("(handle (Throw 3) (point (_) (return 0)))", "thrown\n3"),
        ("(handle (region (bind _ (known! raise 4)) (return 0)) (point (_) (return 0)))", "thrown\n4"),
        ("(known! raise 5)", "thrown\n5"),
        (
            "(handle (do (bind _:v (catch (known! raise 0))) (return 6)) (point (_) (return 0)))",
            "returned\n6",
        ),
        ("(bind _:v (catch (Throw 0))) (Throw 7)", "thrown\n7"),
    ];
    outcomes(raise, "", &bodies);
}

/// Builds a chain of thunks on `last`, each of which allocates and then needs the next.
const CHAIN: &str = "
(chain:v (function (count:w last) (l)
  (bind done:v (WordEqual count 0w))
  (case done
    (False ->
      (bind link (delay (bind _:v (ShowInteger 1)) (bind below:v (force last)) (Add below 1)))
      (bind fewer:w (WordSub count 1w))
      (known chain fewer link))
    (True -> (return last)))))
(churn:v (function (left:w) (v)
  (bind finished:v (WordEqual left 0w))
  (case finished
    (False -> (bind _:v (ShowInteger 1)) (bind less:w (WordSub left 1w)) (known churn less))
    (True -> (return 0)))))
(top (delay (bind _:v (known churn 100000w)) (bind large:v (Mul 4294967296 4294967296)) (Throw large)))";

#[test]
fn an_interrupted_thunk_fails_again() {
    let setup = "
      (bind zero:w (ConsumeInput 0w))
      (bind quotient (delay (bind word:w (WordQuot 1w zero)) (WordToInteger word)))
      (bind middle (known chain 3000w top)) (bind outer (known chain 3000w middle))
      (bind outer-quotient (known chain 3w quotient))";
    let thrown = "thrown\n18446744073709551616";
    let bodies = [
        ("(Evaluate outer)", thrown),
        ("(known churn 100000w)", "returned\n0"),
        ("(Evaluate middle)", thrown),
        ("(Evaluate outer)", thrown),
        ("(force top)", thrown),
        ("(Evaluate outer-quotient)", "divide by zero"),
        ("(known churn 100000w)", "returned\n0"),
        ("(Evaluate quotient)", "divide by zero"),
    ];
    outcomes(CHAIN, setup, &bodies);
}

#[test]
fn what_is_live_around_a_catch_survives() {
    let nest = "
      (nest:v (function! (depth:w scale:f) (l)
        (bind bottom:v (WordEqual depth 0w))
        (case bottom
          (False ->
            (bind own:v (WordToInteger depth)) (bind large:v (Mul own 100000000000000000000))
            (bind inner:v (catch (bind deeper:w (WordSub depth 1w)) (known! nest deeper scale)))
            (case inner
              (Thrown carried ->
                (bind sum:v (force carried)) (bind factor:w (FloatToWord scale)) (bind times:v (WordToInteger factor))
                (bind part:v (Mul large times)) (bind total:v (Add sum part)) (Throw total))
              (_ -> (return 0))))
          (True -> (Throw 0)))))";
    outcomes(nest, "", &[("(known! nest 1000w 2f)", "thrown\n100100000000000000000000000")]);
}

/// A program whose channel `ask` requests an interrupt, and masks it if the message is not empty.
fn interrupted(globals: &str, main: &str) -> [Executable; 2] {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("ask.c");
    let functions = "_Bool purec_interrupt(void), purec_mask_interrupts(_Bool);
      void ffiask(char *c, long clen, char *a, long alen) { purec_mask_interrupts(clen); purec_interrupt(); }";
    std::fs::write(&source, functions).unwrap();
    let program = program("", &format!("{REPORT} {CHAIN} {globals}"), main);
    Target::ALL.map(|target| Executable::new(&program, &options(target, std::slice::from_ref(&source))))
}

#[test]
fn an_interrupt_stops_pure_code_unless_it_is_masked() {
    let main = r#"
      (bind masked:v (Message ask "mask")) (bind open:v (Message ask ""))
      (bind first:v (catch (bind _:v (Act masked)) (known churn 1000000w))) (bind _ (known! report first))
      (bind second:v (catch (bind _:v (Act open)) (known churn -1w))) (bind _ (known! report second))
      (bind _:v (Act open)) (known churn -1w)"#;
    for executable in interrupted("", main) {
        executable.prints("$RUN; echo $?", "returned\n0\nuser interrupt\n130\n");
    }
}

/// `tower` is a thunk on a thunk, and so on. Each recurses before it forces the next, and adds a constant
/// that is worth keeping in a register. `persist` forces a thunk, interrupting it at every collection.
const TOWER: &str = r#"
(huge (delay (Mul 4294967296 4294967296)))
(descend:v (function (steps:w next) (v)
  (bind arrived:v (WordEqual steps 0w))
  (case arrived
    (False ->
      (bind less#d:w (WordSub steps 1w)) (bind before:w (WordXor steps 81985529216486895w))
      (bind digits:v (ShowInteger 12345))
      (bind under:v (known descend less#d next))
      (bind after:w (WordXor before 81985529216486895w)) (bind step:v (WordToInteger after))
      (bind five:v (StringLength digits)) (bind both:v (Add step five)) (bind _:v (ShowInteger both))
      (Add under both))
    (True -> (bind _:v (known churn 100w)) (force next)))))
(tower:v (function (floors:w) (l)
  (bind ground:v (WordEqual floors 0w))
  (case ground
    (False ->
      (bind lower:w (WordSub floors 1w)) (bind beneath (known tower lower))
      (delay (bind sum:v (known descend 70w beneath)) (bind extra:v (force huge)) (Add sum extra)))
    (True -> (delay (known churn 200000w))))))
(whole (delay (bind built (known tower 300w)) (force built)))
(persist:v (function! (target tries:v) (l)
  (bind request:v (Message ask "")) (bind quiet:v (Message ask "mask"))
  (bind attempt:v (catch (bind _:v (Act request)) (bind got:v (Evaluate target)) (bind _:v (Act quiet)) (return got)))
  (case attempt
    (Returned answer -> (bind often:v (Less 3 tries)) (case often (False -> (Fail "too few")) (True -> (known! print answer))))
    (_ -> (bind more:v (Add tries 1)) (known! persist target more)))))"#;

#[test]
fn a_thunk_that_an_interrupt_stops_goes_on_later() {
    let floor = (1 << 64) + (1..=70).sum::<u128>() + 5 * 70;
    let expected = format!("{}\n", 300 * floor);
    for executable in interrupted(TOWER, "(known! persist whole 0)") {
        executable.prints("$RUN", &expected);
    }
    let small = TOWER.replace("tower 300w", "tower 6w").replace("churn 200000w", "churn 2000w");
    for executable in interrupted(&small, "(known! persist whole 0)") {
        executable.prints("PUREC_GC_STRESS=1 $RUN", &format!("{}\n", 6 * floor));
    }
}

/// `spread` adds a slot to a float after its second call. `deeper` tries again from another depth each time.
const MOVED: &str = r#"
(spread:v (function (levels:w) (f)
  (bind leaf:v (WordEqual levels 0w))
  (case leaf
    (False ->
      (bind rest:w (WordSub levels 1w))
      (bind one:f (known spread rest)) (bind other:f (known spread rest)) (FloatAdd other one))
    (True -> (bind _:v (known churn 100w)) (return 1.0f)))))
(leaves (delay (bind real:f (known spread 12w)) (bind whole:w (FloatToWord real)) (WordToInteger whole)))
(deeper:v (function! (tries:v) (l)
  (bind request:v (Message ask "")) (bind quiet:v (Message ask "mask"))
  (bind attempt:v (catch (bind _:v (Act request)) (bind got:v (Evaluate leaves)) (bind _:v (Act quiet)) (return got)))
  (case attempt
    (Returned answer -> (bind often:v (Less 3 tries)) (case often (False -> (Fail "too few")) (True -> (known! print answer))))
    (_ -> (bind more:v (Add tries 1)) (bind _ (known! deeper more)) (Act quiet)))))"#;

#[test]
fn a_thunk_goes_on_at_another_depth_of_the_stack() {
    for executable in interrupted(MOVED, "(known! deeper 0)") {
        executable.prints("$RUN", "4096\n");
    }
}
