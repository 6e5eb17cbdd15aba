//! Cabal packages: building, testing, finding dependencies and auditing.

use crate::harness::Folder;

const APP: &str = "cabal-version: 2.4
name: app
version: 1.2
data-files: motto.txt

flag loud
  default: False
  manual: True

common shared
  default-language: Haskell2010
  default-extensions: LambdaCase, CPP
  build-depends: base >= 4 && < 5

library inner
  import: shared
  hs-source-dirs: inner
  exposed-modules: Inner
  build-depends: left ^>= 1.0, right

executable app
  import: shared
  main-is: Main.hs
  other-modules: Paths_app
  build-depends: inner
  if flag(loud) && os(linux)
    cpp-options: -DLOUD

test-suite checks
  import: shared
  type: exitcode-stdio-1.0
  main-is: Checks.hs
  build-depends: inner
";

const MAIN: &str = "import Data.Version
import Inner
import Paths_app
main = do
  putStrLn (showVersion version ++ \" \" ++ show total)
  getDataFileName \"motto.txt\" >>= readFile >>= \\case text -> putStr text
#ifdef LOUD
  putStrLn \"LOUD\"
#endif
";

/// Each dependency has a module `Secret` of its own.
fn add_dependency(folder: &Folder, name: &str, version: &str, module: &str, value: i32) {
    let write = |file: &str, text: String| folder.write(&format!("vendor/{name}-{version}/{file}"), text);
    let library =
        format!("library\n  exposed-modules: {module}\n  other-modules: Secret\n  build-depends: base\n");
    write(
        &format!("{name}.cabal"),
        format!("name: {name}\nversion: {version}\nbuild-type: Simple\n{library}"),
    );
    write(&format!("{module}.hs"), format!("module {module} where\nimport Secret\n{name} = secret\n"));
    write("Secret.hs", format!("module Secret where\nsecret :: Int\nsecret = {value}\n"));
    write("Setup.hs", "main = writeFile \"ran\" \"\"\n".into());
}

fn project() -> Folder {
    let folder = Folder::with(&[
        ("app/app.cabal", APP),
        ("app/Main.hs", MAIN),
        (
            "app/Checks.hs",
            "import Inner\nimport System.Exit\nmain = if total == 12 then exitSuccess else exitFailure\n",
        ),
        ("app/inner/Inner.hs", "module Inner where\nimport Left\nimport Right\ntotal = left + right\n"),
        ("app/motto.txt", "be lazy\n"),
    ]);
    add_dependency(&folder, "left", "1.0.3", "Left", 10);
    add_dependency(&folder, "left", "2.0", "Left", 500);
    add_dependency(&folder, "right", "0.1", "Right", 1);
    add_dependency(&folder, "right", "0.2", "Right", 2);
    folder.run("cd vendor; tar -czf right-0.2.tar.gz right-0.2; rm -r right-0.2").succeeds();
    folder
}

#[test]
fn a_package_is_built_run_and_tested() {
    let folder = project();
    folder.run("purec build app --deps vendor -o bin; cd /; $OLDPWD/bin/app").prints("1.2 12\nbe lazy\n");
    folder.run("purec run app --deps vendor --flag loud").prints("1.2 12\nbe lazy\nLOUD\n");
    folder.run("purec test app --deps vendor").succeeds();
    folder.write("app/cabal.project", "packages: .\n");
    folder.write("app/cabal.project.freeze", "constraints: any.right ==0.1\n");
    folder.run("purec run app --deps vendor").says("1.2 11");
    folder.run("purec test app --deps vendor").exits(1).says("checks");
    folder.run("find . -name ran").prints("");
}

#[test]
fn the_audit_lists_the_packages_and_covers_their_sources() {
    let folder = project();
    folder.run("purec build app --deps vendor --certify -o bin").succeeds();
    let audit = "pureaudit bin/app --source app/app.cabal --deps vendor";
    let report = folder.run(&format!("{audit} --json")).succeeds().json().remove(0);
    let packages = report["packages"].as_array().unwrap();
    for (name, version) in [("app", "1.2"), ("left", "1.0.3"), ("right", "0.2")] {
        assert!(packages.iter().any(|it| it["name"] == name && it["version"] == version), "{packages:?}");
    }
    folder.run(&format!("sed -i s/10/11/ vendor/left-1.0.3/Secret.hs; {audit}")).exits(1);
}

#[test]
fn a_package_sees_only_what_its_dependencies_expose() {
    let folder = project();
    folder.write("Loose.hs", "import Left\nmain :: IO ()\nmain = print left\n");
    folder.run("purec run Loose.hs --package left --deps vendor").prints("500\n");
    folder.run("purec check Loose.hs --deps vendor").exits(1).says("Left");
    folder.run("sed -i '1a import Left' app/Main.hs; purec build app --deps vendor").exits(1).says("Left");
    folder
        .run("sed -i '1a import Secret' Loose.hs; purec check Loose.hs --package left --deps vendor")
        .exits(1)
        .says("Secret");
}

#[test]
fn what_is_missing_is_named() {
    let folder = project();
    folder.run("rm -r vendor/left-1.0.3; purec build app --deps vendor").exits(1).says("left").says("2.0");
    folder.run("purec run app --deps vendor --allow-newer").says("1.2 502");
    folder.run("purec build app").exits(1).says("cabal fetch left");
    folder.run("purec build vendor").exits(2).says(".cabal");
}

#[test]
fn unpacking_stays_inside_its_folder() {
    let folder = project();
    let pack = "tar -xf right-0.2.tar.gz; echo > escaped; \
        tar -czPf right-0.2.tar.gz --transform \"s,^escaped,right-0.2/../../../../../../..$PWD/outside,\" right-0.2 escaped; rm -r right-0.2";
    folder.run(&format!("cd vendor; {pack}")).succeeds();
    folder.run("purec build app --deps vendor").exits(1).says("right-0.2.tar.gz");
    assert!(!folder.path("vendor/outside").exists());
}

#[test]
fn c_sources_are_linked_and_the_audit_does_not_vouch_for_them() {
    let description = "name: twice\nversion: 1\nexecutable twice\n  main-is: Main.hs\n  c-sources: twice.c\n  \
        include-dirs: include\n  build-depends: base\n";
    let folder = Folder::with(&[
        ("twice.cabal", description),
        ("include/factor.h", "#define FACTOR 2\n"),
        ("twice.c", "#include <factor.h>\nlong twice(long n) { return FACTOR * n; }\n"),
        ("Main.hs", "foreign import ccall twice :: Int -> Int\nmain = print (twice 21)\n"),
    ]);
    folder.run("purec build --certify -o bin; bin/twice").prints("42\n");
    folder.run("pureaudit bin/twice --source twice.cabal").exits(1).says("--trust-linked");
    folder.run("pureaudit bin/twice --source twice.cabal --trust-linked").succeeds().says("twice.c");
}
