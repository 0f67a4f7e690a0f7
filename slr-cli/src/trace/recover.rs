//! Mends an input with the recovery that generated parsers use.

use crate::failure::Failure;
use crate::source::Source;
use serde_json::{Value, json};
use slr_core::pack::{Event, Observed, Phrases};
use slr_core::{Analysis, Packed, TerminalId};

pub struct Recovery {
    /// The repaired input, if one was found.
    pub tokens: Option<Vec<TerminalId>>,
    errors: Vec<slr::Error>,
}

impl Recovery {
    /// Any terminal may be inserted, since a trace has no values.
    pub fn new(
        source: &Source,
        analysis: &Analysis,
        tokens: &[TerminalId],
    ) -> Result<Self, Failure> {
        if let Some(mut fault) =
            source.cycles().pop().or_else(|| source.endless_reduction(analysis))
        {
            fault.message += "\nnote: `--recover` needs a parser that always stops";
            return Err(source.failure(fault));
        }
        let table = Packed::new(&source.grammar, &analysis.table).load(&source.grammar);
        let phrases = Phrases::load(&source.grammar, &analysis.table);
        let mut taken = Vec::new();
        let observer = |event| {
            if let Event::Took(terminal) = event {
                taken.push(terminal);
            }
        };
        let outcome = Observed { table, observer }.parse_recovering(phrases, tokens);
        Ok(Self { tokens: outcome.value.map(|()| taken), errors: outcome.errors })
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Each error with its repairs. Tokens count from 1.
    pub fn lines(&self) -> Vec<String> {
        let line = |error: &slr::Error| {
            let repairs: Vec<_> = error.repairs().iter().map(describe).collect();
            let done = if !repairs.is_empty() {
                repairs.join(", ")
            } else if self.tokens.is_some() {
                "the grammar's `error` rule".into()
            } else {
                "no repair".into()
            };
            format!("token {}: {error} ({done})", error.token_index() + 1)
        };
        self.errors.iter().map(line).collect()
    }

    pub fn json(&self) -> Value {
        let name = |terminal: slr::Terminal| terminal.text().unwrap_or(terminal.name());
        let repair = |repair: &slr::Repair| {
            json!({
                "token_index": repair.token_index(),
                "removed": repair.removed().map(name),
                "inserted": repair.inserted().map(name),
            })
        };
        let error = |error: &slr::Error| {
            json!({
                "token_index": error.token_index(),
                "message": error.to_string(),
                "repairs": error.repairs().iter().map(repair).collect::<Value>(),
            })
        };
        self.errors.iter().map(error).collect()
    }
}

fn describe(repair: &slr::Repair) -> String {
    match (repair.removed(), repair.inserted()) {
        (Some(removed), Some(inserted)) => format!("replace {removed} with {inserted}"),
        (None, Some(inserted)) => format!("insert {inserted}"),
        (Some(removed), None) => format!("delete {removed}"),
        (None, None) => "delete a token".into(),
    }
}
