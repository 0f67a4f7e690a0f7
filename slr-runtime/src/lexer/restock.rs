//! Mends a text without making a token, and then makes those of the reading that has won.

use super::lexed::Lexed;
use super::lexicon::Lexicon;
use super::rereader::Rereader;
use super::table::LexemeId;
use crate::error::{Error, ErrorKind, LexError, Malformed};
use crate::recover::driver::{CHUNK_ITEMS, Driver};
use crate::recover::input::{Entry, Input, Mended, MendedFrom, Tokens, read_and_mend};
use crate::recover::language::{Language, Purpose};
use crate::recover::log::Placed;
use crate::recover::output::Output;
use crate::recover::reader::{Blemish, Item, Match, Sort, Spot};
use crate::recover::script::{Event, Flawed, Record};
use crate::recover::slips::{Slips, TextAtlas};
use crate::recover::{Goal, Mendable};
use crate::source::{Fault, Margin, TokenSource};
use crate::table::{Insertion, Table, TerminalId};
use alloc::vec::Vec;
use core::ops::Range;

/// A token that was shifted, or a skip that has an action.
pub(crate) type Leaf = (Match, Range<usize>);

#[derive(Default)]
struct Leaves {
    all: Vec<Leaf>,
    /// How many there were at the end of each chunk.
    ends: Vec<usize>,
}

impl Output for Leaves {
    #[inline(always)]
    fn skip(&mut self, matched: Match, span: Range<usize>) {
        self.all.push((matched, span));
    }

    #[inline(always)]
    fn shift(&mut self, _: usize, item: &Item) {
        if let Sort::Token | Sort::Mark = item.sort {
            self.all.push((item.matched, item.span()));
        }
    }

    fn cut(&mut self, _: usize, _: usize) {
        self.ends.push(self.all.len());
    }

    fn resume(&mut self, chunks: usize, _: usize, _: usize) {
        self.ends.truncate(chunks);
        self.all.truncate(self.ends.last().copied().unwrap_or(0));
    }
}

impl<'t, G: Lexicon<'t>> Mendable for Lexed<'t, G> {
    fn mend<T: Fn() -> &'static Table>(
        &mut self,
        goal: Goal<T>,
        origin: usize,
        context: &mut G::Context,
    ) -> MendedFrom<Self> {
        if const { G::GUARDS_USE_CONTEXT } {
            self.cursor.forgive();
            return read_and_mend(self, goal, origin, context);
        }
        self.mend_text(&goal, context)
    }
}

impl<'t, G: Lexicon<'t>> Lexed<'t, G> {
    /// A token whose action fails is a flaw. If it has no value to stand in, the text is mended anew.
    pub(crate) fn mend_text<T: Fn() -> &'static Table>(
        &mut self,
        goal: &Goal<T>,
        context: &mut G::Context,
    ) -> MendedFrom<Self> {
        let (language, mut refused) = (goal.language(Purpose::Values), Vec::new());
        loop {
            let reader = Rereader::<G, false>::new(
                self.rest(0),
                self.cursor.base,
                language.unknown(),
                &refused,
            );
            let goal = Goal { table: &goal.table, phrases: goal.phrases, start: goal.start };
            let (log, leaves) =
                Driver::new(goal, Purpose::Values, reader, Leaves::default()).run(CHUNK_ITEMS);
            let records = log.iter().flat_map(Placed::records).collect();
            let (mut mended, lost) = self.restock(language, &leaves.all, records, context);
            if lost.is_empty() {
                return mended;
            }
            if !refused.is_empty() {
                mended.records.push(Record {
                    spot: Spot::default(),
                    index: 0,
                    event: Event::Abandoned,
                });
                return mended;
            }
            refused = lost;
        }
    }

    /// Makes the tokens of a mended text. Also gives the starts of those that have no value.
    pub(crate) fn restock(
        &mut self,
        language: Language,
        leaves: &[Leaf],
        records: Vec<Record>,
        context: &mut G::Context,
    ) -> (MendedFrom<Self>, Vec<usize>) {
        self.waiting.clear();
        let mut stock = Stock {
            lexed: self,
            context,
            entries: Vec::with_capacity(leaves.len()),
            spans: Vec::with_capacity(leaves.len() + 1),
            slots: Vec::with_capacity(leaves.len()),
            faults: Vec::new(),
        };
        let (mut rest, mut lost) = (&*records, Vec::new());
        for (matched, span) in leaves {
            let terminal = G::scanner().lexeme(LexemeId(matched.0)).terminal;
            if terminal.is_some() {
                stock.add_left_out(&mut rest, language);
            }
            let is_made = stock.add(*matched, span.clone());
            if !is_made && terminal.is_some_and(|it| language.insertion(it) == Insertion::Never) {
                lost.push(span.start);
            }
        }
        stock.add_left_out(&mut rest, language);
        let Stock { entries, mut spans, slots, faults, .. } = stock;
        let end = spans.last().map_or(0, |last| last.end);
        spans.push(end..end);
        let token_at = |start: usize| {
            let index = spans.partition_point(|span| span.end <= start).min(spans.len() - 1);
            (index, spans[index].clone())
        };
        let slips = Slips::new(
            language,
            &records,
            &TextAtlas { first: spans[0].start, token_at: &token_at },
        );
        let input = Input { entries, spans, has_spans: true };
        let tokens = Tokens { slots, alternatives: Vec::new() };
        (Mended { input, tokens, records, slips, faults }, lost)
    }
}

struct Stock<'s, 't, G: Lexicon<'t>> {
    lexed: &'s mut Lexed<'t, G>,
    context: &'s mut G::Context,
    entries: Vec<Entry>,
    spans: Vec<Range<usize>>,
    slots: Vec<Option<G::Token>>,
    faults: Vec<Error<Fault<LexError<G::Error>>>>,
}

impl<'t, G: Lexicon<'t>> Stock<'_, 't, G> {
    #[inline(always)]
    fn push(&mut self, terminal: TerminalId, span: Range<usize>, token: Option<G::Token>) {
        self.entries.push(Entry { terminal, margin: Margin::Within, is_flaw: false });
        self.spans.push(span);
        self.slots.push(token);
    }

    /// Runs the action of a match, unless that must wait for the rules before it. Tells whether
    /// all went well.
    #[inline(always)]
    fn add(&mut self, matched: Match, span: Range<usize>) -> bool {
        let (id, index) = (LexemeId(matched.0), self.entries.len());
        let mut token = None;
        let mut is_made = true;
        if G::waits(id) {
            self.lexed.waiting.push_back((index, id, span.clone()));
        } else if let Some((fault, span)) =
            self.lexed.make(id, span.clone(), &mut token, self.context)
        {
            let error = Error::new(ErrorKind::Lexer, index, Some(span)).with(fault);
            self.faults.push(error.described(self.lexed.refusal().description));
            is_made = false;
        }
        if let Some(terminal) = G::scanner().lexeme(id).terminal {
            self.push(terminal, span, token);
        }
        is_made
    }

    /// Adds the items that come next, as long as `records` say that they were not shifted.
    #[inline(always)]
    fn add_left_out(&mut self, records: &mut &[Record], language: Language) {
        while let [record, later @ ..] = *records
            && record.index <= self.entries.len()
        {
            *records = later;
            self.add_recorded(record, language);
        }
    }

    #[cold]
    fn add_recorded(&mut self, record: &Record, language: Language) {
        match &record.event {
            Event::Dropped(left) | Event::GivenUp(left) => {
                self.add(left.matched, left.span.at(record.spot));
            }
            Event::Flaw(flawed) => {
                let covers = flawed.covers.at(record.spot);
                if let Some(Blemish::Refused(matched)) = flawed.blemish {
                    self.add(matched, covers);
                } else {
                    self.faults.extend(flaw_error(record, flawed, Fault));
                    self.push(language.unknown(), covers, None);
                }
            }
            Event::Did(_) | Event::Trouble(_) | Event::Abandoned => {}
        }
    }
}

/// The error for text that no pattern matches. It holds what `custom` makes of the lexer's own.
pub(crate) fn flaw_error<E, F>(
    record: &Record,
    flawed: &Flawed,
    custom: impl FnOnce(LexError<E>) -> F,
) -> Option<Error<F>> {
    let (error, message) = match flawed.blemish.as_ref()? {
        Blemish::Unrecognized(message) => (LexError::Unrecognized, message),
        Blemish::Malformed(message) => (LexError::Malformed(Malformed(message.clone())), message),
        Blemish::Refused(_) => return None,
    };
    let span = Some(flawed.span.at(record.spot));
    Some(
        Error::new(ErrorKind::Lexer, record.index, span)
            .with(custom(error))
            .described(Some(message.clone())),
    )
}
