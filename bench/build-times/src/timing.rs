//! Runs programs under GNU `time`, and prints comparisons.

use crate::Result;
use std::fmt;
use std::process::{Command, Stdio};
use std::time::Instant;

/// How often a quick program is run. The least of its times counts.
pub const ROUNDS: usize = 3;

#[derive(Clone, Copy)]
pub struct Cost {
    pub wall: f64,
    /// User and system seconds, which other work on the machine disturbs less.
    pub cpu: f64,
    pub megabytes: f64,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3} s ({:.2} s CPU, {:.0} MB)", self.wall, self.cpu, self.megabytes)
    }
}

/// The standard output of `command`, which must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// One run of `command`. It must succeed, or else fail over a conflict if `has_conflicts`.
pub fn time(command: &Command, has_conflicts: bool) -> Result<Cost> {
    let mut timed = Command::new("time");
    timed.args(["-f", "\n%U %S %M"]).arg(command.get_program()).args(command.get_args());
    timed
        .env_remove("CARGO_TARGET_DIR")
        .current_dir(command.get_current_dir().unwrap_or(".".as_ref()));
    let start = Instant::now();
    let output = timed.stdout(Stdio::null()).output()?;
    let wall = start.elapsed().as_secs_f64();
    let stderr = String::from_utf8_lossy(&output.stderr);
    let is_as_meant =
        if has_conflicts { stderr.contains("reduce conflict") } else { output.status.success() };
    let last = stderr.lines().last().unwrap_or_default();
    match last.split(' ').filter_map(|it| it.parse().ok()).collect::<Vec<f64>>()[..] {
        [user, system, kibibytes] if is_as_meant => {
            Ok(Cost { wall, cpu: user + system, megabytes: kibibytes * 1024.0 / 1e6 })
        }
        _ => Err(format!("{command:?}: {stderr}").into()),
    }
}

/// The quickest of [`ROUNDS`] runs, each of which is told its number.
pub fn least(run: impl FnMut(usize) -> Result<Cost>) -> Result<Cost> {
    let costs = (0..ROUNDS).map(run).collect::<Result<Vec<_>>>()?;
    Ok(costs.into_iter().min_by(|a, b| a.wall.total_cmp(&b.wall)).ok_or("no rounds")?)
}

pub fn compare(what: &str, ours: Cost, peer: &str, theirs: Cost) {
    let (wall, cpu) = (ours.wall / theirs.wall, ours.cpu / theirs.cpu);
    println!("  {what}: {ours}; {peer}: {theirs}; ratio {wall:.4} ({cpu:.4} by CPU)");
}
