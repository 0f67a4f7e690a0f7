//! A language server for Lua 5.4, which speaks on its standard input and output.

#[path = "../../lua/ast.rs"]
mod ast;
mod completion;
mod diagnostics;
mod document;
mod folds;
#[allow(dead_code, reason = "`tokens` is for a parse that keeps no tree")]
#[path = "../../lua/grammar.rs"]
mod grammar;
mod highlights;
mod lines;
mod outline;
mod server;
mod syntax;

use lsp_server::Connection;
use std::error::Error;
use std::process::ExitCode;

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    let ending = server::serve(connection)?;
    threads.join()?;
    match ending {
        server::Ending::ShutDown => Ok(()),
        server::Ending::Abandoned => Err("the client left with no shutdown request".into()),
    }
}
