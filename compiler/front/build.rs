//! Lists the files of each package in `../library/`, so that `src/library.rs` can embed them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, prefix: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{name}/"), files)?;
        } else if name.ends_with(".hs") || name.ends_with(".inc") {
            files.push(name);
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=../library");
    let mut paths = Vec::new();
    collect(Path::new("../library"), "", &mut paths)?;
    // A module's name leaves out its package.
    let mut files: Vec<_> = paths.iter().filter_map(|path| Some((path.split_once('/')?.1, path))).collect();
    files.sort();
    let entry = |(name, path): &(&str, &String)| {
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/../library/\", {path:?}))");
        format!("({name:?}, {text}, {:?}),\n", path.split('/').next().unwrap_or_default())
    };
    let table = format!("&[\n{}]\n", files.iter().map(entry).collect::<String>());
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("library.rs"), table)
}
