//! The programs and files that the measurements need.

use crate::Result;
use crate::timing::output;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Bench {
    pub checkout: PathBuf,
    pub scratch: PathBuf,
    grammars: PathBuf,
}

impl Bench {
    /// Says what is missing, or else builds the command.
    pub fn new() -> Result<Self> {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let checkout = here.join("../..").canonicalize()?;
        let grammars = checkout.join("../shared/grammars");
        if !grammars.is_dir() {
            return Err("this needs the real grammars in `../shared/grammars`".into());
        }
        for program in ["bison", "time"] {
            output(Command::new(program).arg("--version"))
                .map_err(|_| format!("this needs GNU `{program}` on the PATH"))?;
        }
        let scratch = here.join("target/scratch");
        fs::create_dir_all(&scratch)?;
        let mut build = Command::new(env!("CARGO"));
        build.args(["build", "--release", "-p", "slr-cli", "--target-dir", "target"]);
        output(build.current_dir(&checkout))?;
        Ok(Self { checkout, scratch, grammars })
    }

    pub fn grammar(&self, name: &str) -> PathBuf {
        self.grammars.join(format!("{name}.y"))
    }

    pub fn slr(&self, arguments: &[&str], file: &Path) -> Command {
        let mut command = Command::new(self.checkout.join("target/release/slr"));
        command.args(arguments).arg(file);
        command
    }

    pub fn import(&self, file: &Path) -> Result<String> {
        output(&mut self.slr(&["import"], file))
    }

    /// Where Bison writes its parser.
    pub fn c_file(&self) -> PathBuf {
        self.scratch.join("parser.c")
    }

    pub fn bison(&self, option: &str, file: &Path) -> Command {
        let mut command = Command::new("bison");
        command.arg(option).arg("-o").arg(self.c_file()).arg(file);
        command
    }
}
