//! GHC's flags, boot files and way of reporting errors.

use crate::harness::Folder;

#[test]
fn flags_reach_the_front_end_and_the_audit() {
    let source = "module Tool where\n#include \"greeting.h\"\nimport Data.Text (Text)
#if MIN_VERSION_base(4,15,0) && !MIN_VERSION_containers(0,7,0)\nstart = print (GREETING :: Text, COUNT)\n#endif\n";
    let folder = Folder::with(&[("Tool.hs", source), ("include/greeting.h", "#define GREETING \"hi\"\n")]);
    let flags = "-XCPP -XOverloadedStrings -Iinclude";
    folder
        .run(&format!("purec --make -Wall {flags} -DCOUNT=3 -main-is Tool.start --certify Tool.hs; ./Tool"))
        .prints("(\"hi\",3)\n");
    folder.run(&format!("pureaudit Tool --source Tool.hs {flags} -DCOUNT=3 --main-is Tool.start")).succeeds();
    folder.run(&format!("pureaudit Tool --source Tool.hs {flags} -DCOUNT=4 --main-is Tool.start")).exits(1);
    folder.run("purec check -XTemplateHaskell Tool.hs").exits(1).says("TemplateHaskell");
}

#[test]
fn cpp_knows_the_file_and_the_line() {
    let source =
        "#define HERE \\\n  (__FILE__, __LINE__)\nmain :: IO ()\nmain = print (HERE, \"__LINE__\")\n";
    Folder::with(&[("Main.hs", source)]).run("purec eval Main.hs").prints("((\"Main.hs\",4),\"__LINE__\")\n");
}

#[test]
fn a_boot_file_breaks_a_cycle_and_must_tell_the_truth() {
    let folder = Folder::with(&[
        ("Main.hs", "import Even\nmain :: IO ()\nmain = print (map isEven [4, 7])\n"),
        (
            "Even.hs",
            "module Even where\nimport Odd\nisEven :: Int -> Bool\nisEven n = n == 0 || isOdd (n - 1)\n",
        ),
        ("Even.hs-boot", "module Even where\nisEven :: Int -> Bool\n"),
        ("Odd.hs", "module Odd where\nimport {-# SOURCE #-} Even\nisOdd n = n /= 0 && isEven (n - 1)\n"),
    ]);
    folder.run("purec run Main.hs").prints("[True,False]\n");
    folder.write("Even.hs-boot", "module Even where\nisEven :: a -> Bool\n");
    folder.run("purec check Main.hs").exits(1).says("Even.hs");
    folder.run("sed -i 's/{-# SOURCE #-}//' Odd.hs; purec check Main.hs").exits(1).says("import");
}

#[test]
fn independent_errors_are_reported_together() {
    let source = "one :: Int\none = 'a'\ntwo :: Char\ntwo = True\nmain :: IO ()\nmain = print (one, two)\n";
    Folder::with(&[("Main.hs", source)])
        .run("purec check Main.hs")
        .exits(1)
        .says("Main.hs:2:")
        .says("Main.hs:4:");
}
