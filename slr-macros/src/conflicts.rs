//! Conflicts as compile errors.

use slr_core::explain::{self, Budget, Count, Dialect, Notation, Stated, Subject};
use slr_core::{Analysis, RuleId, Symbol};
use slr_syntax::{Diagnostics, GrammarEnum};

struct InEnum<'a>(&'a GrammarEnum);

impl Notation for InEnum<'_> {
    fn dialect(&self) -> Dialect {
        Dialect::Rust
    }

    fn location(&self, rule: RuleId) -> Option<String> {
        let span = self.0.rule(rule).place.first.unwrap();
        // An editor's macro server may not know the file.
        Some(span.file())
            .filter(|file| !file.is_empty())
            .map(|file| format!("{file}:{}", span.line()))
    }

    fn spelling(&self, symbol: Symbol) -> String {
        slr_syntax::spelling(&self.0.grammar, symbol)
    }
}

pub(crate) fn report(source: &GrammarEnum, analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let (expect, expect_rr) = (source.options.expect, source.options.expect_rr);
    let stated = Stated {
        shift_reduce: expect.map(|it| it.count),
        reduce_reduce: expect_rr.map(|it| it.count),
    };
    for finding in
        explain::review(&source.grammar, analysis, stated, &InEnum(source), Budget::MACRO)
    {
        let place = match finding.subject {
            Subject::Rule(rule) => Some(source.rule(rule).place),
            Subject::Symbol(item) => Some(source.symbol_after(item)),
            Subject::Count(Count::ShiftReduce) => expect.map(|it| it.span.into()),
            Subject::Count(Count::ReduceReduce) => expect_rr.map(|it| it.span.into()),
            Subject::Grammar => None,
        };
        diagnostics.error(place.unwrap_or_else(|| source.name.span().into()), finding.message);
    }
}
