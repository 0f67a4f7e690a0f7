//! Compares the speed of slr's parsers with that of others. See `docs/performance.md`.

mod harness;
mod lexemes;
mod options;
mod report;
mod suites;

use std::process::ExitCode;

use options::{Options, USAGE};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[String]) -> Result<(), String> {
    let Options { suites, mode } = Options::parse(arguments)?;
    for suite in suites {
        let report = (suite.run)(&mode).map_err(|message| format!("{}: {message}", suite.name))?;
        println!("{}: {report}", suite.name);
    }
    Ok(())
}
