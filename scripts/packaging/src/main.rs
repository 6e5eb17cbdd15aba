//! Writes man pages and shell completions under a `share` folder, from the commands' own definitions.
//! It is a crate apart so that the checkers do not depend on the generators.

#[path = "../../../checker/audit/src/arguments.rs"]
mod pureaudit;
#[path = "../../../compiler/cli/src/arguments.rs"]
mod purec;
#[path = "../../../checker/kernel/src/arguments.rs"]
mod purecheck;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;
use std::fs::{File, create_dir_all};
use std::path::PathBuf;

#[derive(Parser)]
struct Arguments {
    share: PathBuf,
}

fn main() -> std::io::Result<()> {
    let share = Arguments::parse().share;
    let folder = |path: &str| create_dir_all(share.join(path)).map(|()| share.join(path));
    for mut command in
        [purec::Arguments::command(), purecheck::Arguments::command(), pureaudit::Arguments::command()]
    {
        clap_mangen::generate_to(command.clone(), folder("man/man1")?)?;
        let name = command.get_name().to_string();
        for (shell, path) in [
            (Shell::Bash, folder("bash-completion/completions")?.join(&name)),
            (Shell::Zsh, folder("zsh/site-functions")?.join(format!("_{name}"))),
            (Shell::Fish, folder("fish/vendor_completions.d")?.join(format!("{name}.fish"))),
        ] {
            clap_complete::generate(shell, &mut command, &name, &mut File::create(path)?);
        }
    }
    Ok(())
}
