//! Runs `neovim.lua` in Neovim, which is set up as the README says.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

#[test]
#[ignore = "needs Neovim"]
fn neovim_edits_a_file() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("neovim");
    fs::create_dir_all(&scratch).unwrap();
    let (_, rest) = include_str!("../README.md").split_once("```lua").unwrap();
    fs::write(scratch.join("init.lua"), rest.split_once("```").unwrap().0).unwrap();
    fs::write(scratch.join("test.lua"), include_str!("neovim.lua")).unwrap();

    let server = Path::new(env!("CARGO_BIN_EXE_slr-lua-server")).parent().unwrap().to_owned();
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([server].into_iter().chain(env::split_paths(&path))).unwrap();
    // Neovim goes on after a script fails, so only the script's last line quits with success.
    let output = Command::new("nvim")
        .args(["--headless", "--clean", "-n", "-S", "init.lua", "-S", "test.lua", "-c", "cquit"])
        .current_dir(&scratch)
        .env("PATH", path)
        .envs(["XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"].map(|name| (name, &scratch)))
        .stdin(Stdio::null())
        .output()
        .expect("nvim should be installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(output.stdout, b"passed");
}
