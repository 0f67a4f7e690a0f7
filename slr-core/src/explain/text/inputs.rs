//! Shows an example, with brackets round the phrases in which its two sides differ.

use super::Writer;
use crate::explain::{Kind, Phrase, Side};
use crate::{Symbol, TerminalId};
use std::ops::Range;

/// The most symbols shown on each side of the dot.
const MAX_REACH: usize = 14;

/// One side of an example, ready to print.
struct Reading {
    input: Vec<Symbol>,
    /// The phrase that the side's action is for.
    chosen: Option<Phrase>,
    /// The phrases whose bracket shows their head.
    named: Vec<Phrase>,
    /// The phrases to bracket, inner ones first.
    bracketed: Vec<Phrase>,
}

impl Writer<'_> {
    /// One line with a dot, and the whole example.
    pub(super) fn inputs(&self) -> (String, String) {
        let example = &self.explanation.example;
        let (dot, is_ambiguous) = (example.prefix.len(), example.is_ambiguous());
        let mut readings = [0, 1].map(|side| self.reading(side, is_ambiguous));
        let mut window = 0..usize::MAX;
        if is_ambiguous {
            let shown = readings.iter().flat_map(|it| it.bracketed.iter().chain(&it.chosen));
            window = shown.fold(dot..dot + 1, |all, it| {
                all.start.min(it.covers.start)..all.end.max(it.covers.end)
            });
            let whole = window.start..window.end.min(readings[0].input.len());
            // Brackets round everything, or round one symbol on the way up, only add noise.
            for Reading { named, bracketed, .. } in &mut readings {
                bracketed.retain(|it| {
                    let is_plain = it.covers != whole && it.covers.len() > 1;
                    named.contains(it)
                        || is_plain && named.iter().all(|other| other.covers != it.covers)
                });
                bracketed.dedup_by(|a, b| a.covers == b.covers && !named.contains(a));
            }
        }
        let line = |reading: &Reading, phrases: &[Phrase], has_dot| {
            self.line(reading, &window, phrases, has_dot)
        };
        let plain = line(&readings[0], &[], true);
        let sides = self.explanation.clashes[0].sides().into_iter().zip(&readings).map(
            |(side, reading)| {
                let rule = reading
                    .chosen
                    .as_ref()
                    .map(|it| it.rule)
                    .filter(|&it| !self.grammar.is_start_rule(it));
                let heading = match (side, rule) {
                    (Side::Reduce(rule), _) => format!("reduce, by {}", self.rule(rule)),
                    (Side::Shift, Some(rule)) => format!("shift, for {}", self.rule(rule)),
                    (Side::Shift, None) => "accept the input".into(),
                };
                format!("{heading}\n    {}", line(reading, &reading.bracketed, !is_ambiguous))
            },
        );
        let sides = sides.collect::<Vec<_>>().join("\n");
        let full = if is_ambiguous { format!("    {plain}\n\n{sides}") } else { sides };
        (plain, full)
    }

    fn reading(&self, side: usize, is_ambiguous: bool) -> Reading {
        let example = &self.explanation.example;
        let (own, others) =
            (example.phrases(self.grammar, side), example.phrases(self.grammar, 1 - side));
        let is_shift = self.explanation.clashes[0].sides()[side] == Side::Shift;
        let chosen =
            own.iter().find(|it| !is_shift || it.covers.contains(&example.prefix.len())).cloned();
        let dot = example.prefix.len();
        // Where the two sides only nest differently, bare brackets say it all.
        let only_nests = matches!(self.explanation.kind, Kind::Operators | Kind::DanglingElse);
        let mut named =
            Vec::from_iter(chosen.clone().filter(|it| !only_nests || it.covers.is_empty()));
        if is_ambiguous && !only_nests && !is_shift {
            let takes_token = own.iter().find(|it| it.covers.contains(&dot));
            named.extend(takes_token.filter(|it| !others.contains(it)).cloned());
        }
        let is_telling = |it: &&Phrase| named.contains(it) || is_ambiguous && !others.contains(it);
        let bracketed = own
            .iter()
            .filter(is_telling)
            .filter(|it| !self.grammar.is_start_rule(it.rule))
            .cloned()
            .collect();
        Reading { input: example.input(side), chosen, named, bracketed }
    }

    fn line(
        &self,
        reading: &Reading,
        window: &Range<usize>,
        phrases: &[Phrase],
        has_dot: bool,
    ) -> String {
        let dot = self.explanation.example.prefix.len();
        let wanted = window.start..window.end.min(reading.input.len());
        let shown =
            wanted.start.max(dot.saturating_sub(MAX_REACH))..wanted.end.min(dot + MAX_REACH);
        let names: Vec<_> =
            reading.input[shown.clone()].iter().map(|&it| self.grammar.name(it)).collect();
        let (open, close) = if names.iter().any(|it| it.contains(['[', ']'])) {
            ("⟦", "⟧")
        } else {
            ("[", "]")
        };
        let opening = |phrase: &Phrase| {
            let head = self.grammar.nonterminal_name(self.grammar.rule(phrase.rule).head);
            if reading.named.contains(phrase) { format!("{open}{head}: ") } else { open.into() }
        };
        let visible = || {
            phrases.iter().filter(|it| shown.start <= it.covers.start && it.covers.end <= shown.end)
        };
        let mut words = Vec::from_iter((shown.start > wanted.start).then(|| "…".to_owned()));
        for at in shown.start..=shown.end {
            words.extend(
                visible()
                    .filter(|it| it.covers == (at..at))
                    .map(|it| format!("{}ε{close}", opening(it))),
            );
            words.extend((has_dot && at == dot).then(|| "•".into()));
            if let Some(name) = names.get(at - shown.start) {
                let opened: String = visible()
                    .rev()
                    .filter(|it| it.covers.start == at && it.covers.end > at)
                    .map(opening)
                    .collect();
                let closed =
                    visible().filter(|it| it.covers.end == at + 1 && it.covers.start <= at).count();
                words.push(format!("{opened}{name}{}", close.repeat(closed)));
            }
        }
        if shown.end < wanted.end {
            words.push("…".into());
        } else if has_dot && reading.input.len() == dot {
            words.push(format!("({})", self.grammar.quoted(TerminalId::END)));
        }
        words.join(" ")
    }
}
