//! Goes on after an action has failed, to find the failures of later ones.
//!
//! The failed symbol has no value, so no action that would take it can run. Every other one does.
//! The tokens of a hole have none either, until they make a phrase that has `#[missing]`.

use super::repaired::Repaired;
use crate::error::{Cause, Error, ErrorKind};
use crate::sink::spans::Spans;
use crate::sink::values::Values;
use crate::sink::{RejectionOf, Sink, Standing, TraceOf};
use crate::source::{Class, Next, Outlook, TokenSource};
use crate::stepper::{Halt, Lookahead};
use crate::table::{RuleId, Shape, Table, TerminalId};
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::ops::Range;

/// What the source and the sink of one parse share.
pub(super) struct Log<E, F, L> {
    pub errors: RefCell<Vec<Error<Cause<E, F>, L>>>,
    /// Of the token last read.
    index: Cell<usize>,
    lookahead: Cell<Lookahead>,
    /// What there is of its value, if it has no token.
    standing: Cell<Standing>,
    /// Whether the last reduction has made a value.
    is_whole: Cell<bool>,
    has_spans: bool,
}

impl<E, F, L> Log<E, F, L> {
    pub fn new(has_spans: bool) -> Self {
        Self {
            errors: RefCell::default(),
            index: Cell::new(0),
            lookahead: Cell::new(Lookahead::Held),
            standing: Cell::new(Standing::Whole),
            is_whole: Cell::new(true),
            has_spans,
        }
    }

    pub fn is_whole(&self) -> bool {
        self.is_whole.get()
    }
}

/// A source that logs its faults, after which `source` gives the same token again.
pub(super) struct Logged<'a, T: TokenSource, S: Sink> {
    source: Repaired<'a, T>,
    log: &'a Log<S::Error, T::Fault, T::Location>,
    /// In a grammar with forks, the index of each token so far and its standing.
    history: Vec<(usize, Standing)>,
}

impl<'a, T: TokenSource, S: Sink> Logged<'a, T, S> {
    pub fn new(source: Repaired<'a, T>, log: &'a Log<S::Error, T::Fault, T::Location>) -> Self {
        Self { source, log, history: Vec::new() }
    }

    /// Tells the sink of its next token.
    #[inline(always)]
    fn announce(&self, index: usize, standing: Standing) {
        self.log.index.set(index);
        self.log.lookahead.set(Lookahead::Held);
        self.log.standing.set(standing);
    }
}

impl<T: TokenSource<Location: Copy>, S: Sink> TokenSource for Logged<'_, T, S> {
    type Token = T::Token;
    type Location = T::Location;
    type Fault = T::Fault;
    type Context = T::Context;

    const ASKS: bool = false;

    fn has_spans(&self) -> bool {
        self.source.has_spans()
    }

    #[inline(always)]
    fn next(
        &mut self,
        slot: &mut Option<T::Token>,
        mut parser: impl Outlook,
        context: &mut T::Context,
    ) -> Next<T::Location, T::Fault> {
        let (log, mut has_failed) = (self.log, false);
        loop {
            let next = self.source.next(slot, &mut parser, context);
            let Next::Fault(fault, span) = next else {
                let standing = match slot {
                    None if has_failed => Standing::Lost,
                    None if self.source.is_ghost => Standing::Ghost,
                    _ => Standing::Whole,
                };
                let index = self.source.index();
                self.announce(index, standing);
                if const { S::FORKS } {
                    self.history.push((index, standing));
                }
                return next;
            };
            let error =
                Error::new(ErrorKind::Lexer, self.source.index(), span).with(Cause::Lexer(fault));
            log.errors.borrow_mut().push(error.refused(self.source.refusal()));
            has_failed = true;
        }
    }

    fn index(&self) -> usize {
        self.source.index()
    }

    fn revisit(&mut self, later: usize) {
        let (index, standing) = self.history[self.history.len() - 1 - later];
        self.announce(index, standing);
    }
}

/// One symbol on the stack.
struct Entry {
    /// How many values lie under its own.
    base: usize,
    standing: Standing,
}

/// A sink that logs the failures of `sink`, and hands it the values of `error`.
pub(super) struct Persisting<'a, S: Sink, F> {
    sink: S,
    log: &'a Log<S::Error, F, S::Location>,
    entries: Vec<Entry>,
    /// The value of each `error` that is still to come, the last first.
    rejections: Vec<RejectionOf<S>>,
}

impl<'a, S: Sink, F> Persisting<'a, S, F> {
    pub fn new(
        sink: S,
        log: &'a Log<S::Error, F, S::Location>,
        rejections: Vec<RejectionOf<S>>,
    ) -> Self {
        Self { sink, log, entries: Vec::new(), rejections }
    }

    fn open(&mut self, standing: Standing, values: &Values<'_, S::Value>) {
        self.log.lookahead.set(Lookahead::Taken);
        self.entries.push(Entry { base: values.len(), standing });
    }

    #[cold]
    fn log_failure(&self, error: S::Error, span: Option<Range<S::Location>>) {
        if let Some(trace) = TraceOf::<S>::get() {
            trace.fail();
        }
        let log = self.log;
        let shown = if log.has_spans { span.clone() } else { None };
        let halt = Halt::Failed { error, span, lookahead: log.lookahead.get() };
        log.errors.borrow_mut().push(halt.into_error(log.index.get(), shown));
    }
}

impl<S: Sink, F> Sink for Persisting<'_, S, F> {
    type Token = S::Token;
    type Value = S::Value;
    type Error = S::Error;
    type Location = S::Location;
    type Mark = S::Mark;
    type Context = S::Context;
    type Tracer = S::Tracer;

    const FORKS: bool = S::FORKS;

    fn origin(&self) -> S::Location {
        self.sink.origin()
    }

    #[inline(always)]
    fn context(&mut self) -> &mut S::Context {
        self.sink.context()
    }

    #[inline(always)]
    fn table(&self) -> &'static Table {
        self.sink.table()
    }

    #[inline(always)]
    fn shift(
        &mut self,
        class: Class,
        token: S::Token,
        span: Range<S::Location>,
        values: &mut Values<'_, S::Value>,
    ) {
        self.open(Standing::Whole, values);
        self.sink.shift(class, token, span, values);
    }

    fn make_up(&mut self, terminal: TerminalId, values: &mut Values<'_, S::Value>) {
        if Some(terminal) == self.table().error_symbol
            && let Some(rejection) = self.rejections.pop()
        {
            self.open(Standing::Whole, values);
            self.sink.take_error(rejection, values);
        } else if self.log.standing.get() != Standing::Whole {
            self.open(self.log.standing.get(), values);
        } else {
            self.open(Standing::Whole, values);
            self.sink.make_up(terminal, values);
        }
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        rule: RuleId,
        values: &mut Values<'_, S::Value>,
        spans: &Spans<'_, S::Mark, S::Location>,
    ) -> Result<Shape, S::Error> {
        let (table, rule) = (self.table(), self.table().without_shortcut(rule));
        let shape = table.shape(rule);
        let length = if table.is_empty(rule) { 0 } else { shape.frames as usize };
        let first = self.entries.len() - length;
        let body = &self.entries[first..];
        let base = body.first().map_or(values.len(), |entry| entry.base);
        let emptied = Standing::Emptied { list: shape.head };
        let standing = if body.first().is_some_and(|it| it.standing == emptied) {
            emptied
        } else {
            Standing::Whole
        };
        let lacks_a_value =
            body.iter().any(|it| it.standing != Standing::Whole && it.standing != standing);

        let is_hole =
            const { S::FILLS_HOLES } && body.iter().any(|it| it.standing == Standing::Ghost);
        let has_run = !lacks_a_value
            && self
                .sink
                .reduce(rule, values, spans)
                .map_err(|error| self.log_failure(error, spans.of_rule(shape)))
                .is_ok();
        let standing = if has_run {
            standing
        } else {
            values.truncate(base);
            if is_hole { self.sink.fill(shape, values) } else { self.sink.stand_in(shape, values) }
        };
        if const { S::FILLS_HOLES } {
            self.log.is_whole.set(standing == Standing::Whole);
        }
        self.entries.truncate(first);
        self.entries.push(Entry { base, standing });
        Ok(shape)
    }
}
