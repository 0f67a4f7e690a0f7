//! From a path to a [`Source`]: [`File`] decodes it, and one reader for each format parses it.

mod file;
mod names;
mod rust;
mod source;
pub mod textbook;
mod yacc;

pub use file::File;
pub use source::{Expectation, Expected, Foreign, Format, Source, Spans};

use crate::diagnostic::{Diagnostic, Failure};
use crate::output;
use std::path::{Path, PathBuf};

/// Each item shows its whole rule, so output grows with the square of this.
const MAX_RULE_BYTES: usize = 5_000;

/// The arguments that say which grammar to read.
#[derive(clap::Args)]
pub struct Input {
    /// A `.rs` file, a `.y` file, any other in textbook notation, or `-` for standard input
    file: PathBuf,
    /// The file's format [default: by its extension, or else by its content]
    #[arg(long, value_enum)]
    syntax: Option<Format>,
    /// How textbook notation divides into symbols [default: by the rules' look]
    #[arg(long, value_enum)]
    style: Option<textbook::Style>,
    #[command(flatten)]
    rust: rust::Selection,
}

impl Input {
    pub fn read(&self) -> Result<Source, Failure> {
        let (file, decoding_notes) = File::read(&self.file)?;
        let format = self.syntax.or_else(|| by_extension(&self.file));
        let read = match format.unwrap_or_else(|| by_content(&file.text)) {
            Format::Rust => rust::read(&file, &self.rust),
            Format::Yacc => yacc::read(&file),
            Format::Textbook => textbook::read(&file, self.style),
        };
        let mut source = read.map_err(|diagnostics| Failure::in_file(&file, diagnostics))?;
        // In a Greek code page, `ε` would silently become the terminal `å`.
        let is_odd = |it| !source.grammar.terminal_name(it).is_ascii();
        if let Some(guess) = &decoding_notes
            && source.format == Format::Textbook
            && source.grammar.terminals().any(is_odd)
        {
            let message =
                "this file is not UTF-8, so its symbols cannot be told\nhelp: save it as UTF-8";
            return Err(source.failure(Diagnostic::error(guess.span.clone(), message)));
        }
        source.notes.extend(decoding_notes);
        source.notes.sort_by_key(Diagnostic::start);
        Ok(source)
    }

    /// Reads a grammar to show: each symbol has a name of its own, and faults are only warnings.
    pub fn study(&self) -> Result<Source, Failure> {
        let mut source = self.read()?;
        source.grammar = names::distinct(&source.grammar);
        let grammar = &source.grammar;
        if let Some(rule) = grammar.rules().find(|&it| grammar.show_rule(it).len() > MAX_RULE_BYTES)
        {
            let message = format!(
                "rule {} is longer than the limit of {MAX_RULE_BYTES} bytes",
                rule.number()
            );
            return Err(source.failure(Diagnostic::error(None, message)));
        }
        let cycles = source.cycles().into_iter();
        source.notes.extend(cycles.map(|it| Diagnostic::warning(it.span, it.message)));
        output::diagnostics(Some(&source.file), &source.notes);
        Ok(source)
    }

    pub fn is_standard_input(&self) -> bool {
        self.file == Path::new("-")
    }
}

fn by_extension(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "rs" => Some(Format::Rust),
        "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" => Some(Format::Yacc),
        _ => Some(Format::Textbook),
    }
}

fn by_content(text: &str) -> Format {
    if text.lines().any(|line| line.trim_start().starts_with("%%")) {
        Format::Yacc
    } else if text.contains("#[rule") {
        Format::Rust
    } else if text.contains("%%") {
        Format::Yacc
    } else {
        Format::Textbook
    }
}
