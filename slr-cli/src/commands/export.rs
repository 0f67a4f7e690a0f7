//! `slr export`.

use super::Status;
use crate::diagnostic::Failure;
use crate::input::Input;
use crate::{output, render};

#[derive(clap::Args)]
pub struct Export {
    #[command(flatten)]
    input: Input,
}

impl Export {
    pub fn run(self) -> Result<Status, Failure> {
        let source = self.input.read()?;
        let (text, warnings) = render::yacc::write(&source);
        output::diagnostics(Some(&source.file), &[source.notes, warnings].concat());
        output::result(&text)?;
        Ok(Status::Fine)
    }
}
