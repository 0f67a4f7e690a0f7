//! The text of an error.

use super::details::{Error, ErrorKind};
use super::expectation::Expectation;
use super::repair::Repair;
use super::words::{Word, expected};
use core::fmt::{self, Display, Formatter};

impl<E: Display, L> Display for Error<E, L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let (None, Some(description)) = (self.custom(), &self.0.description.0) {
            return f.write_str(description);
        }
        match (self.custom(), self.kind()) {
            (Some(custom), _) => custom.fmt(f),
            (_, ErrorKind::Lexer) => f.write_str("invalid token"),
            (_, ErrorKind::TooDeep(limit)) => {
                write!(f, "the input nests too deeply: the limit is {limit}")
            }
            (_, ErrorKind::TooManyBranches) => {
                f.write_str("the input can be read in too many ways")
            }
            (_, ErrorKind::Stopped) => f.write_str("the parser has stopped after an earlier error"),
            (_, ErrorKind::TooLong) => f.write_str("the text is too long: the limit is 4 GiB"),
            _ if self.0.told > 0 => {
                repairs(f, &self.repairs()[..self.0.told], &self.0.expectation)?;
                self.0.opener.map_or(Ok(()), |opener| write!(f, " for this {opener}"))
            }
            _ => rejection(f, &self.0.expectation, Word::token(self.found())),
        }
    }
}

fn rejection(f: &mut Formatter<'_>, expectation: &Expectation, found: Word) -> fmt::Result {
    match expected(expectation) {
        Some(expected) => write!(f, "expected {expected}, found {found}"),
        None => unexpected(f, found),
    }
}

fn unexpected(f: &mut Formatter<'_>, found: Word) -> fmt::Result {
    match found {
        Word::Terminal(terminal) => write!(f, "unexpected {terminal}"),
        Word::Label(label) => write!(f, "did not expect {label}"),
        Word::Unknown => f.write_str("unexpected token"),
    }
}

fn repairs<L>(
    f: &mut Formatter<'_>,
    repairs: &[Repair<L>],
    expectation: &Expectation,
) -> fmt::Result {
    for (at, repair) in repairs.iter().enumerate() {
        if at > 0 {
            // Of all that is missing in one place, only the first is sure.
            let last = &repairs[at - 1];
            if !last.removes_token
                && !repair.removes_token
                && last.token_index == repair.token_index
            {
                continue;
            }
            f.write_str(", then ")?;
        }
        // Any token of a label would have done as well as the one chosen.
        let label = match (repair.phrase.and_then(|phrase| phrase.label), repair.inserted()) {
            (None, Some(inserted)) if at == 0 => expectation.label_of(inserted),
            (label, _) => label,
        };
        let wanted = repair.inserted().map(|it| label.map_or(Word::token(Some(it)), Word::Label));
        match (wanted, repair.removes_token().then(|| Word::token(repair.removed()))) {
            (Some(wanted), Some(found)) => write!(f, "expected {wanted}, found {found}"),
            (Some(Word::Label(label)), None) => write!(f, "expected {label}"),
            (Some(wanted), None) => write!(f, "missing {wanted}"),
            (None, found) => unexpected(f, found.unwrap_or(Word::Unknown)),
        }?;
    }
    Ok(())
}
