//! `slr import`.

use super::{Status, algorithm_parser};
use crate::diagnostic::Failure;
use crate::input::{Format, Input};
use crate::{export, output};
use slr_core::Algorithm;

#[derive(clap::Args)]
pub struct Import {
    #[command(flatten)]
    input: Input,
    /// The algorithm for the enum [default: what the file asks for, or ielr]
    #[arg(short, long, ignore_case = true, value_parser = algorithm_parser())]
    algorithm: Option<Algorithm>,
}

impl Import {
    pub fn run(self) -> Result<Status, Failure> {
        let source = self.input.read()?;
        if source.format == Format::Rust {
            let name = &source.file.name;
            return Err(Failure::plain(format!("`{name}` is Rust already, and needs no import")));
        }
        let unproductive = source.unproductive();
        if !unproductive.is_empty() {
            return Err(Failure::in_file(&source.file, unproductive));
        }
        let export = export::to_rust(&source, self.algorithm)?;
        output::diagnostics(Some(&source.file), &export.warnings);
        output::result(&export.code)?;
        Ok(Status::Fine)
    }
}
