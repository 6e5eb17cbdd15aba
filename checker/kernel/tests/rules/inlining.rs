use crate::example::{core, program, strict};
use purec_certs::Rule::{self, Beta, Contract, DeadLet, Inline, Specialise, Unfold};
use purecheck::Violation::*;

#[test]
fn inline_copies_a_value() {
    core("(let f (lambda (p) p)) (@at f f)").gives(Inline, "(let f (lambda (p) p)) ((lambda (q) q) f)");
    core("@let (let p 1) @at p").then("at", Inline).then("let", DeadLet).is("1");
}

/// A step cannot ask for any of these: the kernel makes the copy, with binders of its own.
#[test]
fn pitfall_01_a_copy_captures_nothing_and_binds_nothing_twice() {
    core("(lambda (n) (let f (lambda (p) (Add p n))) (lambda (n#2) (@at f n#2)))")
        .gives(Inline, "(lambda (n) (let f (lambda (p) (Add p n))) (lambda (m) ((lambda (q) (Add q n)) m)))");
    let copied = core("(let f (lambda (p) p)) (let g (lambda (q) @at f)) g").then("at", Inline);
    copied.faults(Inline, NoSuchNode, "at");
}

#[test]
fn pitfall_02_a_recursive_binding_is_not_inlined_as_a_let() {
    core("(letrec ((f (lambda (p) (f p)))) (@at f 1))").blames(Inline, Recursive, "f");
    program("(letrec ((f:v (function (p) (v) @at (known f p))))) (return 1)")
        .blames(Contract, Recursive, "f");
}

#[test]
fn pitfall_14_work_is_not_copied() {
    for rhs in ["(Add 1 2)", "(Concat)", "(Cons (Add 1 2) Nil)", "(do (let q (Add 1 2)) (lambda (r) q))"] {
        core(&format!("(let p {rhs}) (lambda (s) @at p)")).rejects(Inline, NotCheap);
    }
    strict("(bind t (delay (Add a b))) @at (force t)").rejects(Unfold, Expected("a call or jump"));
}

#[test]
fn inline_is_refused() {
    core("(lambda (p) @at p)").rejects(Inline, Expected("a variable with a definition"));
    core("(let p 1) @at 2").rejects(Inline, Expected("a variable"));
}

#[test]
fn beta_binds_the_arguments() {
    core("@at (apply (lambda (p q) (Sub p q)) 1 2)").gives(Beta, "(let p 1) (let q 2) (Sub p q)");
    core("@at (apply (lambda (p q) (Sub p q)) 1)").gives(Beta, "(let p 1) (lambda (q) (Sub p q))");
    core("@at (apply (lambda (p) p) 1 2 3)").gives(Beta, "(let p 1) (p 2 3)");
    core("(lambda (f) @at (f 1))").rejects(Beta, Expected("the application of a lambda"));
    core("@at (seq (lambda (p) p) 1)").rejects(Beta, Expected("an application"));
}

fn specialise(constant: &[u8]) -> Rule {
    Specialise { constant: constant.iter().map(|&flag| flag == 1).collect() }
}

#[test]
fn specialise_binds_constants_outside_the_loop() {
    let f = "(letrec ((f (lambda (p k) (k (f (k p) k))))))";
    core(&format!("{f} @at f")).gives(
        specialise(&[0, 1]),
        &format!("{f} (lambda (q l) (letrec ((g (lambda (r) (l (g (l r)))))) (g q)))"),
    );
    let f = "(letrec ((f (lambda (k p) (k (f k))))))";
    core(&format!("{f} @at f"))
        .gives(specialise(&[1, 0]), &format!("{f} (lambda (l q) (letrec ((g (lambda (r) (l g)))) (g q)))"));
}

#[test]
fn pitfall_04_a_specialised_argument_is_passed_on_unchanged() {
    let looping = |body| core(&format!("(letrec ((f (lambda (k l p) {body}))) @at f)"));
    for body in ["(f (Add k 1) l p)", "(f l k p)", "(do (let k#2 1) (f k#2 l p))", "(f k l (f 0 l p))"] {
        looping(body).blames(specialise(&[1, 0, 0]), NotConstant, "k");
    }
    looping("(f k)").blames(specialise(&[0, 1, 0]), NotConstant, "l");
    for body in ["(Just f)", "(p f k)", "(seq f (f k l p))"] {
        looping(body).blames(specialise(&[1, 0, 0]), Escapes, "f");
    }
}

#[test]
fn pitfall_03_a_specialised_loop_stays_a_function() {
    let f = core("(letrec ((f (lambda (k) (f k)))) @at f)");
    f.rejects(specialise(&[1]), BadWitness);
    f.rejects(specialise(&[0, 0]), BadWitness);
    core("(letrec ((f (seq f (lambda (k p) (f k p))))) @at f)")
        .rejects(specialise(&[1, 0]), Expected("a function"));
}

#[test]
fn unfold_copies_a_body() {
    let f = "(letrec ((f:v (function (p q) (v) (known f q p)))))";
    strict(&format!("{f} @at (call f x 1)")).gives(Unfold, &format!("{f} (known f 1 x)"));
    let j = "(join ((j (point (p) (Just p)))))";
    strict(&format!("{j} @at (jump j a)")).gives(Unfold, &format!("{j} (Just a)"));
    strict("(letrec ((f:v (function (p q) (v) @at (known f q p))))) (return f)")
        .gives(Unfold, "(letrec ((f:v (function (p q) (v) (known f p q))))) (return f)");
}

#[test]
fn contract_moves_a_body() {
    strict("(bind f:v (function (p) (v) (Pair p p))) @at (call f x)").gives(Contract, "(Pair x x)");
    strict("(join ((j (point (p) (Just p))) (k (point () (return y))))) @at (jump j a)")
        .gives(Contract, "(join ((k (point () (return y))))) (Just a)");
}

#[test]
fn pitfall_09_a_function_used_twice_is_not_contracted() {
    strict("(bind f:v (function (p) (v) (Just p))) (bind r (call f x)) @at (call f r)")
        .blames(Contract, UsedAgain, "f");
    strict("(bind f:v (function (p) (v) (Just p))) @at (call f f)").blames(Contract, UsedAgain, "f");
}

#[test]
fn only_a_saturated_call_of_a_definition_is_unfolded() {
    for rule in [Unfold, Contract] {
        for call in ["(call f x)", "(call f x y x)", "(call! f)"] {
            strict(&format!("(bind f:v (function (p q) (v) (Just p))) @at {call}")).faults(
                rule.clone(),
                WrongCall,
                "at",
            );
        }
        strict("(bind f:v (force x)) @at (call! f)").faults(rule.clone(), WrongCall, "at");
        strict("@at (call a x)").rejects(rule.clone(), Expected("a variable with a definition"));
        strict("@at (call 1 x)").rejects(rule, Expected("a variable"));
    }
}
