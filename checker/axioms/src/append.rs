//! The cases of the inductions on list append. `docs/algebra.md` joins them, and takes them to infinite lists.

use crate::Law;

/// Finite lists that may end in a failure, `bottom`, and the definition that the kernel recognises.
const LISTS: &str = "\
(declare-sort Element 0)
(declare-datatypes ((Lazy 0)) (((bottom) (empty) (cell (first Element) (rest Lazy)))))
(define-fun-rec append ((front Lazy) (back Lazy)) Lazy
  (ite (= front bottom) bottom (ite (= front empty) back (cell (first front) (append (rest front) back)))))
(declare-const x Element)
(declare-const xs Lazy)
(declare-const ys Lazy)
(declare-const zs Lazy)
";

/// Each law holds for every list in the place of `_`.
const BY_INDUCTION: [(&str, &str, &str); 2] = [
    ("associates", "(append (append _ ys) zs)", "(append _ (append ys zs))"),
    ("right-identity", "(append _ empty)", "_"),
];

pub fn laws() -> Vec<Law> {
    let mut laws = vec![
        Law::new("append-left-identity", LISTS, "(append empty ys)", "ys"),
        Law::new("append-left-strict", LISTS, "(append bottom ys)", "bottom"),
        Law::new("append-element", LISTS, "(append (cell x empty) ys)", "(cell x ys)"),
    ];
    for (name, left, right) in BY_INDUCTION {
        let hypothesis = format!("(assert (= {left} {right}))\n").replace('_', "xs");
        for (case, assumed, list) in
            [("bottom", "", "bottom"), ("empty", "", "empty"), ("step", &hypothesis, "(cell x xs)")]
        {
            let [left, right] = [left, right].map(|side| side.replace('_', list));
            laws.push(Law::new(format!("append-{name}-{case}"), &[LISTS, assumed].concat(), &left, &right));
        }
    }
    laws
}
