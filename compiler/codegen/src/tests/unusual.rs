//! What the kernel accepts and no front end or optimiser makes. It runs correctly, or is refused in words.

use super::{Executable, compile, free_variables, means, options, program};
use crate::error::contained;
use crate::plan::Plan;
use crate::{Error, Target, link, object};
use purec_certs::Var;

#[test]
fn a_closure_may_capture_what_it_does_not_need() {
    let main = "
      (bind unused:v (ShowInteger 0)) (bind dead:w (ConsumeInput 0w)) (bind live:v (WordToInteger dead))
      (bind _ (known! print 1))
      (bind outer (delay (bind inner (delay (Add live 2))) (force inner)))
      (bind closed:v (function! () (l) (known! print 3)))
      (bind _ (known! print outer)) (call! closed)";
    let program = program("", "", main);
    let named =
        |name: &str| Var(program.binders.iter().position(|binder| &*binder.name == name).unwrap() as u32);
    let mut closures = Vec::new();
    free_variables(&program, program.root, &mut closures);
    let first_global = program[program.root].children[1];
    for closure in closures.iter_mut().filter(|closure| closure.node < first_global) {
        closure.captured.extend([named("unused"), named("dead")]);
    }
    for target in Target::ALL {
        let (plan, options) =
            (Plan::new(&program, &closures, &Default::default()).unwrap(), options(target, &[]));
        let bytes =
            link::link(&target.c_compiler(), &object(&plan, &options).unwrap(), &[], &options).unwrap();
        let executable = Executable { folder: tempfile::tempdir().unwrap(), target };
        executable.write("program", &bytes);
        executable.prints("PUREC_GC_STRESS=1 $RUN", "1\n2\n3\n");
    }
}

/// A function of `count` parameters that gives its last, and a call of it.
fn wide(count: usize, call: &str) -> purec_certs::Program {
    let parameters: String = (0..count).map(|index| format!(" p{index}")).collect();
    let arguments: String = (0..count).map(|index| format!(" {index}")).collect();
    let function = format!("(wide:v (function ({parameters}) (v) (force p{})))", count - 1);
    program("", &function, &format!("(bind last:v ({call} wide{arguments})) (known! print last)"))
}

#[test]
fn a_function_may_have_thousands_of_parameters() {
    for target in Target::ALL {
        let options = crate::Options { check_allocation: false, ..options(target, &[]) };
        Executable::new(&wide(8000, "known"), &options).prints("$RUN", "7999\n");
        for too_wide in [wide(8200, "known"), wide(2000, "call")] {
            let error = compile(&too_wide, &options).unwrap_err();
            assert!(matches!(&error, Error::Limit(excess) if excess.contains("parameters")), "{error}");
        }
    }
}

#[test]
fn a_panic_becomes_an_error() {
    let error = contained::<()>(|| panic!("lost {}", line!())).unwrap_err();
    assert!(error.to_string().starts_with("internal error in the code generator: lost"));
}

#[test]
fn a_variable_may_have_another_type_in_each_arm() {
    let types = "(data Evidence (IsWord) (IsFloat) (IsPair) (Never)) (data Pair (Pair l l))";
    let size = "
      (size:v (function (evidence:v thing:v) (v) (case evidence
        (IsWord -> (case thing (BoxedWord word:w -> (WordToInteger word))))
        (IsFloat -> (case thing (BoxedFloat float:f -> (bind whole:w (FloatToWord float)) (WordToInteger whole))))
        (IsPair -> (case thing (Pair _ second -> (force second))))
        (Never ->
          (bind flag:v (Less thing evidence))
          (bind _:v (ShowInteger flag))
          (case flag
            (IsWord -> (case 5 (Pair first _ -> (call 7 first))))
            (IsFloat -> (case \"text\" (BoxedFloat raw:f -> (BoxedFloat raw))))
            (_ -> (bind cell (IndexArray 0 0w)) (StringByte flag Nil)))))))";
    let main = "
      (bind zero:w (ConsumeInput 0w)) (bind large:w (WordSub zero 9000000000000000000w)) (bind real:f (WordToFloat 2w))
      (bind a:v (BoxedWord large)) (bind b:v (BoxedFloat real)) (bind c:v (Pair a 3))
      (bind x:v (known size IsWord a)) (bind y:v (known size IsFloat b)) (bind z:v (known size IsPair c))
      (bind _ (known! print x)) (bind _ (known! print y)) (known! print z)";
    means(&program(types, size, main), "-9000000000000000000\n2\n3\n");
}

#[test]
fn every_nan_shows_the_same_bits() {
    let show = "(show:v (function! (real:f) (l)
      (bind bits:w (FloatToBits real)) (bind number:v (UnsignedToInteger bits)) (known! print number)))";
    let main = "
      (bind count:w (ConsumeInput 0w)) (bind zero:f (WordToFloat count))
      (bind nan:f (FloatDiv zero zero)) (bind minus:f (FloatNegate nan)) (bind other:f (FloatNegate zero))
      (bind product:f (FloatMul minus other)) (bind payload:f (BitsToFloat 9218868437227405313w))
      (bind _ (known! show nan)) (bind _ (known! show minus)) (bind _ (known! show product)) (known! show payload)";
    means(&program("", show, main), &format!("{}\n", 0xfff8_0000_0000_0000_u64).repeat(4));
}
