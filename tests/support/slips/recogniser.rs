//! Runs a table that was loaded at run time, with no values.

use slr::__private as runtime;
use slr_core::pack::{Event, Observed, Phrases};
use slr_core::{Grammar, Packed, Table, TerminalId};

#[derive(Clone, Copy)]
pub struct Recogniser {
    table: &'static runtime::Table,
    phrases: &'static runtime::Phrases,
}

impl Recogniser {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        Self {
            table: Packed::new(grammar, table).load(grammar),
            phrases: Phrases::load(grammar, table),
        }
    }

    fn sink(self) -> Observed<impl FnMut(Event)> {
        Observed { table: self.table, observer: drop::<Event> }
    }

    pub fn accepts(self, input: &[TerminalId]) -> bool {
        self.sink().parse(input).is_ok()
    }

    pub fn recover(self, input: &[TerminalId]) -> slr::Recovered<()> {
        self.sink().parse_recovering(self.phrases, input)
    }
}
