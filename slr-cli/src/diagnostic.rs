//! Messages as data. [`crate::output`] renders them.

use crate::input::File;
use std::ops::Range;

/// Bytes of a [`File`]'s text.
pub type Span = Range<usize>;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Option<Span>,
    /// The first line is the title. Any others are shown below the source.
    pub message: String,
}

impl Diagnostic {
    pub fn error(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, span: span.into(), message: message.into() }
    }

    pub fn warning(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub fn note(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(span, message) }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn start(&self) -> Option<usize> {
        self.span.as_ref().map(|span| span.start)
    }
}

/// Why a command could not do its work.
#[derive(Debug)]
pub struct Failure {
    pub file: Option<File>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Failure {
    /// A failure that no place in a file explains.
    pub fn plain(message: impl Into<String>) -> Self {
        Self { file: None, diagnostics: vec![Diagnostic::error(None, message)] }
    }

    pub fn in_file(file: &File, diagnostics: Vec<Diagnostic>) -> Self {
        Self { file: Some(file.clone()), diagnostics }
    }
}
