//! The command line.

use crate::harness::Mode;
use crate::suites::{self, Suite};

pub const USAGE: &str = "usage: slr-bench [SUITE...] [--once CONTESTANT]";

pub struct Options {
    pub suites: Vec<&'static Suite>,
    pub mode: Mode,
}

impl Options {
    pub fn parse(arguments: &[String]) -> Result<Self, String> {
        let mut options = Self { suites: Vec::new(), mode: Mode::Compare };
        let mut arguments = arguments.iter();
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--once" => {
                    let name = arguments.next().ok_or("`--once` needs a contestant's name")?;
                    options.mode = Mode::Once(name.clone());
                }
                flag if flag.starts_with('-') => return Err(format!("no flag `{flag}`\n{USAGE}")),
                name => options.suites.push(suites::find(name)?),
            }
        }
        if options.suites.is_empty() {
            options.suites.extend(suites::ALL);
        }
        Ok(options)
    }
}
