//! What `pureaudit` says that an executable can do, and `--deny`.

use crate::harness::{Folder, HELLO, SHOUT, SHOUT_C};
use serde_json::{Value, json};

const AUDIT: &str = "pureaudit program --source Main.hs";

fn built(files: &[(&str, &str)], flags: &str) -> Folder {
    let folder = Folder::with(files);
    folder.run(&format!("purec --certify {flags} -o program Main.hs")).succeeds();
    folder
}

fn report(folder: &Folder) -> Value {
    folder.run(&format!("{AUDIT} --json")).succeeds().json().remove(0)
}

#[test]
fn each_capability_is_found_and_no_other() {
    for (imports, body, expected) in [
        ("System.Environment", "getArgs >>= print >> interact reverse", json!([])),
        ("System.IO", r#"readFile "a" >>= hPutStr stderr"#, json!(["read-files"])),
        ("System.IO", r#"writeFile "a" "b""#, json!(["write-files"])),
        ("System.Environment", r#"lookupEnv "A" >>= print"#, json!(["environment"])),
        ("Foreign.Ptr\nimport Foreign.Storable", "poke nullPtr 'a'", json!(["raw-memory"])),
    ] {
        let source = format!("module Main where\nimport {imports}\nmain :: IO ()\nmain = {body}\n");
        let folder = built(&[("Main.hs", &source)], "");
        assert_eq!(report(&folder)["capabilities"], expected, "{body}");
        for name in expected.as_array().unwrap() {
            folder.run(&format!("{AUDIT} --deny {name}")).exits(1).says("REJECTED");
        }
    }
}

#[test]
fn a_denied_capability_rejects_in_every_form() {
    let source = "module Main where\nmain :: IO ()\nmain = readFile \"a\" >>= writeFile \"b\"\n";
    let folder = built(&[("Main.hs", source)], "");
    folder
        .run(&format!("{AUDIT} --deny clock,processes --deny unsafe"))
        .succeeds()
        .says("can      write-files");
    let denying = format!("{AUDIT} --deny clock,write-files");
    folder
        .run(&denying)
        .exits(1)
        .says("denied   write-files")
        .says("capabilities: it has what is denied: write-files");
    let report = folder.run(&format!("{denying} --json --html page.html")).exits(1).json().remove(0);
    assert_eq!((&report["valid"], &report["denied"]), (&json!(false), &json!(["write-files"])));
    folder
        .run("cat page.html")
        .says("Rejected")
        .says(r#"<td class="denied">denied</td><th>write-files</th>"#);
    folder.run(&format!("{AUDIT} --deny files")).exits(2).says("read-files");
    let report = folder.run(&format!("echo >> program; {AUDIT} --json")).exits(1).json().remove(0);
    assert!(report["capabilities"].is_null());
}

#[test]
fn linked_code_counts_even_if_nothing_calls_it() {
    for (source, functions) in [(SHOUT, json!(["ffishout"])), (HELLO, json!([]))] {
        let folder = built(&[("Main.hs", source), ("shout.c", SHOUT_C)], "--link shout.c");
        let audit = format!("{AUDIT} --trust-linked --link shout.c");
        let report = folder.run(&format!("{audit} --json")).succeeds().json().remove(0);
        assert_eq!((&report["capabilities"], &report["c_functions"]), (&json!(["c-functions"]), &functions));
        folder
            .run(&format!("{audit} --deny write-files"))
            .succeeds()
            .says("Through c-functions, it could still");
    }
}

const PROMISING: &str = r#"module Promising where
import Data.Array.ST
import Data.Array.Unboxed
import qualified Data.Array.Unsafe as U
import Data.Array.Base (unsafeAt)
import Control.Monad.ST
foreign import ccall "cbrt" cubeRoot :: Double -> Double
foreign import ccall "tgamma" unused :: Double -> Double
foreign import ccall "getpid" processId :: IO Int
root :: Double -> Double
root = cubeRoot
unsafeLooking :: Int
unsafeLooking = unsafeAt (runST (cells >>= U.unsafeFreeze) :: UArray Int Int) 0
cells :: ST s (STUArray s Int Int)
cells = newArray (0, 1) 7
"#;

#[test]
fn each_promise_is_named_with_its_module() {
    let main = "import Promising\nmain :: IO ()\nmain = processId >> print (root 8, unsafeLooking)\n";
    for flags in ["", "-O0"] {
        let folder = built(&[("Main.hs", main), ("Promising.hs", PROMISING)], flags);
        let report = report(&folder);
        let promise = |name| json!({"name": name, "module": "Promising", "package": null});
        assert_eq!(report["promises"], json!([promise("pure import cubeRoot"), promise("unsafeFreeze")]));
        assert_eq!(report["c_functions"], json!(["cbrt", "getpid"]));
        folder.run(&format!("{AUDIT} --deny unsafe")).exits(1).says("unsafeFreeze in Promising");
    }
}
