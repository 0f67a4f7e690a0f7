//! Crates outside the checkout, for what only a separate build can show.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The root of the workspace under test.
pub const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// A crate in the system's temporary directory, which is removed on drop.
pub struct Scratch {
    root: PathBuf,
}

impl Scratch {
    /// A crate with no source yet. `dependencies` ends its manifest, so other tables may follow.
    ///
    /// Each test needs a `name` of its own, because all share a target directory.
    pub fn new(name: &str, edition: &str, dependencies: &str) -> Self {
        let root = std::env::temp_dir().join(format!("slr-{name}-{}", std::process::id()));
        let scratch = Self { root };
        let package =
            format!("[package]\nname = {name:?}\nversion = \"0.0.0\"\nedition = {edition:?}");
        scratch.write(
            "Cargo.toml",
            &format!("{package}\n\n[workspace]\n\n[dependencies]\n{dependencies}\n"),
        );
        // The checkout's versions are already downloaded.
        fs::copy(Path::new(CHECKOUT).join("Cargo.lock"), scratch.root.join("Cargo.lock")).unwrap();
        scratch
    }

    /// The crate's directory.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Writes the file at `path` within the crate.
    pub fn write(&self, path: &str, text: &str) {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Cargo, in this crate. One target directory serves all, so that dependencies build once.
    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch");
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).current_dir(&self.root).env("CARGO_TARGET_DIR", target);
        command
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // A panic here would hide the test's own.
        let _ = fs::remove_dir_all(&self.root);
    }
}

/// The standard output of `command`, which must succeed.
#[track_caller]
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{command:?}: {}\n{stdout}{stderr}", output.status);
    stdout.into_owned()
}
