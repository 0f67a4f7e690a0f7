//! From a path to a [`Source`]: [`File`] decodes it, and one reader for each format parses it.

mod file;
mod rust;
mod source;
mod yacc;

pub use file::File;
pub use source::{Expectation, Expected, Foreign, Format, Source, Spans};

use crate::diagnostic::{Diagnostic, Failure};
use std::path::{Path, PathBuf};

/// The arguments that say which grammar to read.
#[derive(clap::Args)]
pub struct Input {
    /// A `.rs` or `.y` file, or `-` for standard input
    file: PathBuf,
    /// The file's format [default: by its extension, or else by its content]
    #[arg(long, value_enum)]
    syntax: Option<Format>,
    #[command(flatten)]
    rust: rust::Selection,
}

impl Input {
    pub fn read(&self) -> Result<Source, Failure> {
        let (file, decoding_notes) = File::read(&self.file)?;
        let format = self.syntax.or_else(|| by_extension(&self.file));
        let read = match format.or_else(|| by_content(&file.text)) {
            Some(Format::Rust) => rust::read(&file, &self.rust),
            Some(Format::Yacc) => yacc::read(&file),
            None => {
                let message =
                    "cannot tell this file's format; give `--syntax rust` or `--syntax yacc`";
                Err(vec![Diagnostic::error(None, message)])
            }
        };
        let mut source = read.map_err(|diagnostics| Failure::in_file(&file, diagnostics))?;
        source.notes.extend(decoding_notes);
        source.notes.sort_by_key(Diagnostic::start);
        Ok(source)
    }
}

fn by_extension(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "rs" => Some(Format::Rust),
        "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" => Some(Format::Yacc),
        _ => None,
    }
}

fn by_content(text: &str) -> Option<Format> {
    if text.lines().any(|line| line.trim_start().starts_with("%%")) {
        Some(Format::Yacc)
    } else if text.contains("#[rule") {
        Some(Format::Rust)
    } else {
        text.contains("%%").then_some(Format::Yacc)
    }
}
