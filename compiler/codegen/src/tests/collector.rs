//! What the collector must keep, and what it must not.

use super::{Executable, always_prints, compile, options, program};
use crate::Target;

const LISTS: &str = "
  (from:v (function (n:v) (v) (bind rest (delay (bind next:v (Add n 1)) (known from next))) (Cons n rest)))
  (sum:v (function (count:v total:v list) (v)
    (bind done:v (Equal count 0))
    (case done
      (False -> (bind cell:v (force list)) (case cell
        (Nil -> (return total))
        (Cons head tail -> (bind number:v (force head)) (bind more:v (Add total number)) (bind less:v (Sub count 1))
                           (known sum less more tail))))
      (True -> (return total)))))";

/// The program would need tens of megabytes if it kept what it has consumed.
#[track_caller]
fn runs_in_little_space(types: &str, globals: &str, main: &str, expected: &str) {
    for executable in Executable::for_each_target(&program(types, &format!("{LISTS}{globals}"), main)) {
        executable.prints("PUREC_HEAP_MB=2 $RUN", expected);
    }
}

#[test]
fn a_top_level_list_is_freed_as_it_is_consumed() {
    let globals = "(naturals (delay (known from 0))) (holder:v (Cons naturals Nil))
        (total_of:v (function () (v) (case holder (Nil -> (return 0)) (Cons list2 _ -> (known sum 2000000 0 list2)))))";
    runs_in_little_space(
        "",
        globals,
        "(bind result:v (known total_of)) (known! print result)",
        "1999999000000\n",
    );
}

#[test]
fn a_top_level_thunk_is_kept_while_any_code_can_reach_it() {
    let globals = format!(
        "{LISTS} (a (delay (known from 1))) (b (delay (known from 2))) (c (delay (known from 3))) (d (delay (known from 4)))
         (holder:v (Cons b Nil)) (through_thunk (delay (known sum 10 0 c)))
         (churn:v (function () (v) (bind fresh:v (known from 0)) (known sum 3000 0 fresh)))"
    );
    let main = "
      (bind _:v (known sum 10 0 a)) (bind _:v (known sum 10 0 b)) (bind _:v (known sum 10 0 c))
      (bind ten:v (known sum 4 0 d))
      (bind closure:v (function (_) (v) (known sum ten 0 d)))
      (join ((later (point () (bind x:v (known sum 10 0 a)) (known! print x)))))
      (bind _:v (known churn))
      (bind y:v (case holder (Nil -> (return 0)) (Cons held _ -> (known sum 10 0 held)))) (bind _ (known! print y))
      (bind _ (known! print through_thunk))
      (bind z:v (call closure 0)) (bind _ (known! print z))
      (bind _:v (known churn))
      (jump later)";
    always_prints(&program("", &globals, main), "65\n75\n319\n55\n");
}

#[test]
fn a_thunk_under_evaluation_drops_its_variables() {
    let main = "(bind numbers:v (known from 0)) (bind result (delay (known sum 2000000 0 numbers))) (known! print result)";
    runs_in_little_space("", "", main, "1999999000000\n");
}

/// Wadler's leak: the second half of a split holds the pair, and through it all of the first half.
#[test]
fn a_selector_does_not_hold_the_other_field() {
    let globals = "(split:v (function (i:v) (v)
      (bind stop:v (Equal i 2000000))
      (case stop
        (False ->
          (bind pair (delay (bind j:v (Add i 1)) (known split j)))
          (bind left (delay (bind p:v (force pair)) (case p (Pair l _ -> (force l)))))
          (bind right (delay (bind q:v (force pair)) (case q (Pair _ r -> (force r)))))
          (bind longer:v (Cons i left))
          (Pair longer right))
        (True -> (Pair Nil 77)))))";
    let main = "
      (bind both (delay (known split 0)))
      (bind first (delay (bind s:v (force both)) (case s (Pair f _ -> (force f)))))
      (bind second (delay (bind t:v (force both)) (case t (Pair _ g -> (force g)))))
      (bind result:v (known sum -1 0 first)) (bind _ (known! print result)) (known! print second)";
    runs_in_little_space("(data Pair (Pair l l))", globals, main, "1999999000000\n77\n");
}

#[test]
fn a_cycle_of_selectors_does_not_hang_the_collector() {
    let main = "
      (letrec ((pair:v (Pair x y))
               (x (delay (case pair (Pair _ r -> (force r)))))
               (y (delay (case pair (Pair l _ -> (force l)))))))
      (bind numbers:v (known from 0)) (bind result:v (known sum 1000 0 numbers)) (bind _ (known! print result))
      (case pair (Pair kept _ -> (return kept)))";
    always_prints(&program("(data Pair (Pair l l))", LISTS, main), "499500\n");
}

#[test]
fn a_loop_that_allocates_only_in_the_runtime_still_collects() {
    let main = r#"
      (joinrec ((again (point (i:w big:v)
        (bind over:v (WordEqual i 0w))
        (case over
          (False -> (bind bigger:v (Add big 1)) (bind j:w (WordSub i 1w)) (jump again j bigger))
          (True -> (known! print big)))))))
      (jump again 1000000w 100000000000000000000000000000000000000000)"#;
    runs_in_little_space("", "", main, "100000000000000000000000000000000001000000\n");
}

#[test]
fn large_objects_are_freed() {
    let main = "
      (joinrec ((again (point (i:v)
        (bind over:v (Equal i 0))
        (case over
          (False -> (bind _:v (NewWords 50000w)) (bind j:v (Sub i 1)) (jump again j))
          (True -> (known! print i)))))))
      (jump again 200)";
    runs_in_little_space("", "", main, "0\n");
}

#[test]
fn old_arrays_keep_young_cells() {
    // The first two are built inline, and the last is large enough to be old from the start.
    for cells in [1, 16, 17, 100, 40_000] {
        let main = format!(
            "(bind young:v (known from 5)) (bind array:v (Alloc {cells} young))
             (joinrec ((fill (point (i:v)
                         (bind filled:v (Equal i 5000))
                         (case filled
                           (False -> (bind spread:v (Mul i 7919)) (bind at:v (Mod spread {cells})) (bind fresh:v (known from i))
                                     (bind _:v (Update array at fresh)) (bind j:v (Add i 1)) (jump fill j))
                           (True -> (jump add 0 0)))))
                       (add (point (k:v so_far:v)
                         (bind added:v (Equal k {cells}))
                         (case added
                           (False -> (bind held (Deref array k)) (bind new:v (known sum 1 so_far held)) (bind l:v (Add k 1)) (jump add l new))
                           (True -> (known! print so_far)))))))
             (jump fill 0)"
        );
        let mut model = vec![5; cells];
        (0..5000).for_each(|index| model[index * 7919 % cells] = index);
        always_prints(&program("", LISTS, &main), &format!("{}\n", model.iter().sum::<usize>()));
    }
}

/// The stack grows and shrinks through its watermarks, with an object in every frame.
#[test]
fn deep_frames_keep_their_roots() {
    let globals = "(deep:v (function (depth:v) (v f)
      (bind bottom:v (Equal depth 0))
      (case bottom
        (False -> (bind mine:v (known from depth)) (bind shallower:v (Sub depth 1))
                  (bind (below:v half:f) (known deep shallower))
                  (bind all:v (known sum 2 below mine)) (return all half))
        (True -> (return 0 0.5f)))))";
    let main = "(bind (a:v _:f) (known deep 20000)) (bind (b:v _:f) (known deep 300)) (bind c:v (Add a b)) (known! print c)";
    let total = |depth: u64| depth * (depth + 1) + depth;
    always_prints(
        &program("", &format!("{LISTS}{globals}"), main),
        &format!("{}\n", total(20_000) + total(300)),
    );
}

#[test]
fn statistics_count_what_is_allocated() {
    let main = "(bind numbers:v (known from 0)) (bind result:v (known sum 100000 0 numbers)) (return Unit)";
    for executable in Executable::for_each_target(&program("", LISTS, main)) {
        let report = executable.prints("PUREC_STATS=1 $RUN", "");
        // Each element is a cell of three words and a thunk of two.
        assert!(report.starts_with("allocated_bytes: 4000000\ncollections: "), "{report}");
        assert_eq!(executable.prints("$RUN", ""), "");
    }
}

#[test]
fn a_loop_that_allocates_nothing_has_its_indirections_removed() {
    let globals = format!(
        "{LISTS} (again:v (function (rounds:w numbers:v) (v)
           (bind result:v (known sum 1000 0 numbers)) (bind is_last:v (WordEqual rounds 1w))
           (case is_last
             (False -> (bind fewer:w (WordSub rounds 1w)) (known again fewer numbers))
             (True -> (return result)))))"
    );
    let main = "(bind row:v (known from 0)) (bind answer:v (known again 5000w row)) (known! print answer)";
    for executable in Executable::for_each_target(&program("", &globals, main)) {
        // One is enough, and the 40 kB of the row would not cause it.
        let report = executable.prints("PUREC_STATS=1 $RUN", "499500\n");
        assert!(report.contains("\ncollections: 1\n"), "{report}");
        executable.prints("PUREC_GC_STRESS=1 $RUN", "499500\n");
    }
}

/// `count` large integers, each made by a call that all the earlier ones live across, between raw words.
fn many_live(count: u64) -> String {
    let bind = |index| {
        format!(
            "(bind w{index}:w (ConsumeInput 1w)) (bind i{index}:v (WordToInteger w{index}))
             (bind x{index}:v (known enlarge i{index}))"
        )
    };
    (0..count).map(bind).collect()
}

const ENLARGE: &str = "(enlarge:v (function (small:v) (v) (Mul small 18446744073709551616)))";

#[test]
fn a_wide_frame_keeps_its_roots_and_its_raw_words() {
    let add = |index| {
        let next = index + 1;
        format!(
            "(bind j{index}:v (WordToInteger w{index})) (bind t{index}:v (Add s{index} j{index})) (bind s{next}:v (Add t{index} x{index}))"
        )
    };
    let sums: String = (0..100).map(add).collect();
    let main = format!("{} (bind s0:v (return 0)) {sums} (known! print s100)", many_live(100));
    always_prints(&program("", ENLARGE, &main), &format!("{}\n", 4950 * ((1u128 << 64) + 1)));
}

#[test]
fn nested_closures_take_little_code_and_keep_every_capture() {
    let nest = |count: u64, open: &str, use_inner: &str| {
        let level = |inner: String, index| {
            let used = use_inner.replace('@', &format!("c{index}"));
            format!("(bind c{index}{open} {inner})) (bind r{index}:v {used}) (Add r{index} x{index})")
        };
        let nested = (0..count).rev().fold("(return 0)".into(), level);
        program("", ENLARGE, &format!("{} (bind all (delay {nested})) (known! print all)", many_live(count)))
    };
    for (open, use_inner) in [(" (delay", "(force @)"), (":v (function () (v)", "(known @)")] {
        always_prints(&nest(60, open, use_inner), &format!("{}\n", 1770u128 << 64));
        let bytes =
            |count| compile(&nest(count, open, use_inner), &options(Target::host(), &[])).unwrap().len();
        let (base, small, large) = (bytes(1), bytes(100), bytes(300));
        assert!(large - base < 4 * (small - base), "{base}, {small}, {large}");
    }
}
