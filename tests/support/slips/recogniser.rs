//! Runs a table that was loaded at run time, with no values.

use slr::__private as runtime;
use slr_core::TerminalId;
use slr_core::pack::{Event, Observed};

#[derive(Clone, Copy)]
pub struct Recogniser(pub &'static runtime::Table);

impl Recogniser {
    fn semantics(self) -> Observed<impl FnMut(Event)> {
        Observed { table: self.0, observer: drop::<Event> }
    }

    pub fn accepts(self, input: &[TerminalId]) -> bool {
        runtime::parse(self.semantics(), 0, input.iter().copied()).is_ok()
    }

    pub fn recover(self, input: &[TerminalId]) -> slr::Recovered<()> {
        runtime::parse_recovering(self.semantics(), 0, input.iter().copied(), drop, runtime::kept)
    }
}
