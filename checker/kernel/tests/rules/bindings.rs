use crate::example::{core, program, strict};
use purec_certs::Rule::{self, DeadGroup, DeadLet, Reuse, Split, Substitute};
use purec_certs::Var;
use purecheck::Violation::*;

fn split(groups: &[u32]) -> Rule {
    Split { groups: groups.to_vec() }
}

#[test]
fn split_nests_the_groups() {
    core("@at (letrec ((p (Cons q r)) (q 1) (r (Cons q p)) (s (Cons 1 s))) p)").gives(
        split(&[5, 0, 5, 9]),
        "(let q 1) (letrec ((p (Cons q r)) (r (Cons q p)))) (letrec ((s (Cons 1 s)))) p",
    );
    strict("@at (letrec ((p (Just q)) (q (Just x))) (return p))")
        .gives(split(&[1, 0]), "(bind q (Just x)) (bind p (Just q)) (return p)");
    strict("@at (joinrec ((j (point () (jump k))) (k (point () (jump k)))) (jump j))").gives(
        split(&[1, 0]),
        "(joinrec ((k (point () (jump k))))) (join ((j (point () (jump k))))) (jump j)",
    );
    core("@at (letrec ((p 1) (q 2)) p)").gives(split(&[0, 0]), "(letrec ((p 1) (q 2)) p)");
}

#[test]
fn split_is_refused() {
    let group = core("@at (letrec ((p (Cons 1 q)) (q Nil)) p)");
    group.blames(split(&[0, 1]), BackwardDependency, "q");
    group.rejects(split(&[0]), BadWitness);
    core("@at (let p 1 p)").rejects(split(&[0]), Expected("a letrec or join"));
    program("@at (letrec ((p (Just 1)))) (return p)").rejects(split(&[0]), Expected("a local group"));
}

#[test]
fn dead_let_removes_a_binding_and_its_uses() {
    core("@outer (let p 1) @at (let q (Add p p)) 2").then("at", DeadLet).then("outer", DeadLet).is("2");
    for rhs in ["(Mul a b)", "(StringLength a)", "(delay (force x))", "(Just x)", "(return x)"] {
        strict(&format!("@at (bind p {rhs}) (return y)")).gives(DeadLet, "(return y)");
    }
}

#[test]
fn pitfall_09_a_live_binding_is_not_deleted() {
    core("@at (let p 1 (lambda (q) p))").blames(DeadLet, StillUsed, "p");
    strict("@at (bind (p q) (return x y)) (return q)").blames(DeadLet, StillUsed, "q");
    let group = core("@at (letrec ((p (Cons 1 q)) (q (Cons 2 p))) p)");
    group.blames(DeadGroup { variables: group.vars("q") }, StillUsed, "q");
    group.blames(DeadGroup { variables: group.vars("p q") }, StillUsed, "p");
}

#[test]
fn pitfall_07_an_effect_or_a_failure_is_not_dropped() {
    for rhs in [
        "(Act a)",
        "(Update a b x)",
        "(Alloc a x)",
        "(WriteArray a 0w x)",
        "(Raise x)",
        "(call! a)",
        "(call a x)",
        "(force x)",
        "(Fail a)",
        "(IndexArray a 0w)",
        "(region (force x))",
        "(case a (_ -> (Act b)))",
    ] {
        strict(&format!("@at (bind p {rhs}) (return y)")).rejects(DeadLet, NotDroppable);
    }
    core("@at (seq 1 2)").rejects(DeadLet, Expected("a let"));
}

#[test]
fn dead_group_removes_a_cycle() {
    let group = core("@at (letrec ((p (Cons 1 q)) (r 3) (q (Cons 2 p))) r)");
    group.gives(DeadGroup { variables: group.vars("p q") }, "(letrec ((r 3)) r)");
    let join = strict("@at (joinrec ((j (point () (jump j)))) (return x))");
    join.gives(DeadGroup { variables: join.vars("j") }, "(return x)");
    let globals = program("@at (letrec ((p (Just p)))) (return 1)");
    globals.gives(DeadGroup { variables: globals.vars("p") }, "(letrec ()) (return 1)");
}

#[test]
fn dead_group_is_refused() {
    let group = core("@outer (let o 1) @at (letrec ((p 1) (q 2)) 3)");
    group.rejects(DeadGroup { variables: group.vars("o") }, BadWitness);
    group.blames(DeadGroup { variables: group.vars("p p") }, NoSuchVariable, "p");
    group.rejects(DeadGroup { variables: vec![Var(99)] }, NoSuchVariable(Var(99)));
    group.rejects_at(
        group.node("outer"),
        DeadGroup { variables: group.vars("o") },
        Expected("a letrec or join"),
    );
}

#[test]
fn substitute_puts_atoms_in_place() {
    strict("(bind (p q:v) @at (return x 1)) (Pair p q)").gives(Substitute, "(Pair x 1)");
    strict("(bind p @at (delay (force x))) (Pair p p)").gives(Substitute, "(Pair x x)");
    strict("(letrec ((p @at (delay (return q))) (q:v (Just p))) (return p))")
        .gives(Substitute, "(letrec ((q:v (Just q))) (return q))");
}

#[test]
fn pitfall_08_a_force_is_not_an_alias() {
    let names = Expected("a right-hand side that only names atoms");
    strict("(bind p:v @at (force x)) (Add p p)").rejects(Substitute, names);
    strict("(bind p @at (delay (Add a b))) (return p)").rejects(Substitute, names);
}

#[test]
fn substitute_is_refused() {
    strict("(letrec ((p @at (delay (force p)))) (return p))").blames(Substitute, Recursive, "p");
    strict("(bind p (Just x)) @at (return p)").rejects(Substitute, Expected("a right-hand side"));
    strict("(handle (return x) @at (point (e) (return e)))")
        .rejects(Substitute, Expected("a right-hand side"));
}

#[test]
fn reuse_shares_a_result() {
    let twice = strict("(bind p:v (Mul a 2)) @at (Mul a 2)");
    twice.gives(Reuse { earlier: twice.var("p") }, "(bind p:v (Mul a 2)) (return p)");
}

#[test]
fn pitfall_07_two_allocations_or_reads_are_not_merged() {
    for text in [
        "(bind p:v (Alloc a x)) @at (Alloc a x)",
        "(bind p:v (NewArray 1w x)) @at (NewArray 1w x)",
        "(bind p (Deref a b)) (bind _ (Update a b x)) @at (Deref a b)",
        "(bind p:w (ReadWord a 0w)) (bind _ (WriteWord a 0w 1w)) (bind q:w @at (ReadWord a 0w)) (BoxedWord q)",
        "(bind p:v (Act a)) @at (Act a)",
    ] {
        let example = strict(text);
        example.blames(Reuse { earlier: example.var("p") }, NotTheSame, "p");
    }
}

#[test]
fn reuse_is_refused() {
    let refused = |text, violation: fn(&crate::example::Example) -> _| {
        let example = strict(text);
        example.rejects(Reuse { earlier: example.var("p") }, violation(&example));
    };
    refused("(bind p:v (Sub a b)) @at (Sub b a)", |it| NotTheSame(it.var("p")));
    refused("(bind p:v (Sub a b)) @at (Add a b)", |it| NotTheSame(it.var("p")));
    refused("(bind q:v @at (Add a b)) (bind p:v (Add a b)) (Pair p q)", |it| OutOfScope(it.var("p")));
    refused("(bind p (Add a b)) @at (Add a b)", |it| WrongKind(it.node("at")));
    refused("(bind p:v (Fail a)) @at (Fail a)", |it| WrongKind(it.node("at")));
    refused("(bind p:v (call a x)) @at (call a x)", |_| Expected("a primitive"));
    refused("(case a (Just p -> @at (Add a b)) (_ -> (return x)))", |_| {
        Expected("a variable with a definition")
    });
}
