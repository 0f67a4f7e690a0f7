//! A text as a source of tokens.

use super::cursor::{Cursor, Scanned};
use super::flaw::{self, Flaw};
use super::host::{Ending, Host};
use super::lexicon::{Found, Lexicon, Text, Unmade, extended};
use super::table::LexemeId;
use crate::error::LexError;
use crate::source::{Fault, Leeway, Margin, Next, Outlook, Refusal, TokenSource};
use crate::table::TerminalId;
use alloc::collections::VecDeque;
use alloc::string::String;
use core::mem;
use core::ops::{ControlFlow, Range};

type PlacedFault<E> = (Fault<LexError<E>>, Range<usize>);

type NextOf<E> = Next<usize, Fault<LexError<E>>>;

/// Why a step gave no token.
enum Instead<E> {
    End,
    Fault(LexError<E>),
}

/// The tokens that the lexer `G` finds in a text.
pub struct Lexed<'t, G: Lexicon<'t>> {
    text: &'t G::Text,
    pub(crate) cursor: Cursor,
    ending: Ending,
    pub(super) index: usize,
    /// That of the last token or fault.
    span: Range<usize>,
    instead: Instead<G::Error>,
    refusal: Refusal,
    /// The matches whose actions wait, each after the index of its token or the next.
    pub(super) waiting: VecDeque<(usize, LexemeId, Range<usize>)>,
}

impl<'t, G: Lexicon<'t>> Lexed<'t, G> {
    /// For the whole input.
    #[inline]
    pub fn new(text: &'t G::Text) -> Self {
        Self::resuming(text, Cursor::new(G::scanner()), Ending::Final)
    }

    #[inline]
    pub(crate) fn resuming(text: &'t G::Text, mut cursor: Cursor, ending: Ending) -> Self {
        let mark = cursor.byte_order_mark(text.bytes());
        cursor.pass(mark);
        Self {
            text: text.part(mark..text.bytes().len()),
            cursor,
            ending,
            // The first item wraps it round to 0.
            index: usize::MAX,
            span: 0..0,
            instead: Instead::End,
            refusal: Refusal::default(),
            waiting: VecDeque::new(),
        }
    }

    /// The text from the place `at` in it.
    pub(crate) fn rest(&self, at: usize) -> &'t G::Text {
        self.text.part(at..self.text.bytes().len())
    }

    pub(crate) fn peek(&mut self, parser: &mut dyn Outlook, context: &mut G::Context) -> Scanned {
        self.peek_with(Some(parser), context)
    }

    fn peek_with(
        &mut self,
        parser: Option<&mut (dyn Outlook + '_)>,
        context: &mut G::Context,
    ) -> Scanned {
        let mut host = Hosting::<G> { text: self.text, base: self.cursor.base, parser, context };
        self.cursor.peek(self.text.bytes(), self.ending, &mut host)
    }

    /// Moves past `scanned`. Gives its lexeme, or notes what there is instead.
    fn pass(&mut self, scanned: Scanned) -> Option<LexemeId> {
        match scanned {
            Scanned::Lexeme(lexeme, span) => {
                self.cursor.take(self.text.bytes(), lexeme, span.clone());
                self.span = span;
                return Some(lexeme);
            }
            Scanned::Flaw(flaw) => {
                self.cursor.pass_over(&flaw);
                self.note(flaw);
            }
            Scanned::End => self.instead = Instead::End,
        }
        None
    }

    fn note(&mut self, flaw: Flaw) {
        self.instead = Instead::Fault(flaw.error());
        let Flaw { message, misplaced, meant, span, .. } = flaw;
        self.refusal = Refusal { description: Some(message), misplaced, meant };
        self.span = span;
    }

    /// A match with this `span` in the input. That of a newline may lie before the text.
    #[inline(always)]
    fn found(&self, span: Range<usize>) -> Found<'t, G::Text> {
        let base = self.cursor.base;
        Found {
            whole: self.text,
            base,
            start: span.start.wrapping_sub(base),
            end: span.end.wrapping_sub(base),
        }
    }

    /// The next token, or `None` and a note of what there is instead.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        mut parser: Option<&mut (dyn Outlook + '_)>,
        context: &mut G::Context,
    ) -> Option<G::Token> {
        loop {
            if self.cursor.at >= self.cursor.plain_from {
                let (lexeme, start, end) =
                    G::quick::<false>(self.text, self.cursor.mode(), self.cursor.at);
                // With nothing between them, each way out of `quick` jumps straight to its token.
                if let Some(lexeme) = lexeme {
                    let found = || Found { whole: self.text, base: self.cursor.base, start, end };
                    let (made, span) = (G::make(lexeme, found(), context), found().span());
                    self.cursor.at = end;
                    self.span = span;
                    match made {
                        Ok(None) => continue,
                        Ok(token) => {
                            self.note_token_end();
                            return token;
                        }
                        Err(unmade) => {
                            self.note_token_end();
                            return self.fail_instead(lexeme, unmade);
                        }
                    }
                }
                self.cursor.at = start;
            }
            if let ControlFlow::Break(token) = self.by_table(parser.as_deref_mut(), context) {
                return token;
            }
        }
    }

    #[inline(always)]
    fn note_token_end(&mut self) {
        if G::scanner().layout.is_some() {
            self.cursor.token_end = self.span.end;
        }
    }

    /// As [`step`](Self::step), but it stops after a skip with an action too.
    #[inline(never)]
    fn by_table(
        &mut self,
        parser: Option<&mut (dyn Outlook + '_)>,
        context: &mut G::Context,
    ) -> ControlFlow<Option<G::Token>> {
        let scanned = self.peek_with(parser, context);
        let Some(lexeme) = self.pass(scanned) else { return ControlFlow::Break(None) };
        match G::make(lexeme, self.found(self.span.clone()), context) {
            Ok(None) => ControlFlow::Continue(()),
            Ok(token) => ControlFlow::Break(token),
            Err(unmade) => ControlFlow::Break(self.fail_instead(lexeme, unmade)),
        }
    }

    #[inline(always)]
    fn fail_instead(&mut self, lexeme: LexemeId, unmade: Unmade<G::Error>) -> Option<G::Token> {
        self.instead = Instead::Fault(self.fail(lexeme, unmade));
        None
    }

    /// The code form reads a token in many places, which must not each have a copy of the lexer.
    #[inline(never)]
    fn step_apart(
        &mut self,
        parser: Option<&mut (dyn Outlook + '_)>,
        context: &mut G::Context,
    ) -> Option<G::Token> {
        self.step(if G::ASKS_PARSER { parser } else { None }, context)
    }

    #[cold]
    fn fail(&mut self, lexeme: LexemeId, unmade: Unmade<G::Error>) -> LexError<G::Error> {
        self.refusal =
            Refusal { meant: G::scanner().lexeme(lexeme).terminal, ..Refusal::default() };
        match unmade {
            Unmade::Action(error) => LexError::Action(error),
            Unmade::Unreadable(written, real) => {
                let text = self.found(self.span.clone()).text().bytes();
                self.refusal.description = Some(flaw::unreadable(text, written, real));
                LexError::Unrecognized
            }
        }
    }

    /// What a step gave, whose token goes to the empty `slot`.
    #[inline(always)]
    pub(super) fn deliver(
        &mut self,
        token: Option<G::Token>,
        slot: &mut Option<G::Token>,
    ) -> NextOf<G::Error> {
        let next = match &token {
            Some(token) => Next::Terminal(G::classify(token, |_| true), self.span.clone()),
            None => self.instead(),
        };
        mem::forget(mem::replace(slot, token));
        next
    }

    #[cold]
    fn instead(&mut self) -> NextOf<G::Error> {
        match mem::replace(&mut self.instead, Instead::End) {
            Instead::End => Next::End,
            Instead::Fault(error) => Next::Fault(Fault(error), Some(self.span.clone())),
        }
    }

    /// Runs the action of a match that was found earlier. Its token goes to `slot`.
    #[inline(always)]
    pub(super) fn make(
        &mut self,
        lexeme: LexemeId,
        span: Range<usize>,
        slot: &mut Option<G::Token>,
        context: &mut G::Context,
    ) -> Option<PlacedFault<G::Error>> {
        match G::make(lexeme, self.found(span.clone()), context) {
            Ok(None) => {}
            Ok(token) => *slot = token,
            Err(unmade) => {
                self.span = span.clone();
                return Some((Fault(self.fail(lexeme, unmade)), span));
            }
        }
        None
    }

    /// Moves past what [`peek`](Self::peek) has found, and makes its token. `None` for a skip.
    /// At a fault, the lexer stays as it is.
    pub(crate) fn take(
        &mut self,
        scanned: Scanned,
        slot: &mut Option<G::Token>,
        context: &mut G::Context,
    ) -> Option<NextOf<G::Error>> {
        let (lexeme, span) = match scanned {
            Scanned::Lexeme(lexeme, span) => (lexeme, span),
            Scanned::Flaw(flaw) => {
                self.note(flaw);
                return Some(self.instead());
            }
            Scanned::End => return Some(Next::End),
        };
        self.span = span.clone();
        match G::make(lexeme, self.found(span.clone()), context) {
            Ok(token) => {
                self.cursor.take(self.text.bytes(), lexeme, span);
                Some(self.deliver(Some(token?), slot))
            }
            Err(unmade) => Some(Next::Fault(Fault(self.fail(lexeme, unmade)), Some(span))),
        }
    }
}

impl<'t, G: Lexicon<'t>> TokenSource for Lexed<'t, G> {
    type Token = G::Token;
    type Location = usize;
    type Fault = Fault<LexError<G::Error>>;
    type Context = G::Context;

    const ASKS: bool = G::ASKS_PARSER;

    #[inline(always)]
    fn has_spans(&self) -> bool {
        true
    }

    #[inline(always)]
    fn next(
        &mut self,
        slot: &mut Option<G::Token>,
        mut parser: impl Outlook,
        context: &mut G::Context,
    ) -> NextOf<G::Error> {
        self.index = self.index.wrapping_add(1);
        let token = self.step_apart(if G::ASKS_PARSER { Some(&mut parser) } else { None }, context);
        self.deliver(token, slot)
    }

    #[inline(always)]
    fn index(&self) -> usize {
        self.index
    }

    fn refusal(&mut self) -> Refusal {
        mem::take(&mut self.refusal)
    }

    fn suspicion(&self, place: usize) -> Option<String> {
        self.cursor.suspicion(place)
    }

    fn has_ended(&self) -> bool {
        self.cursor.has_ended
    }

    #[inline]
    fn margin(&self) -> Margin {
        let Found { whole, start, end, .. } = self.found(self.span.clone());
        Margin::of(whole.bytes(), start..end)
    }

    fn is_behind(&self) -> bool {
        !self.waiting.is_empty()
    }

    #[inline]
    fn catch_up(
        &mut self,
        index: usize,
        slot: &mut Option<G::Token>,
        context: &mut G::Context,
    ) -> Option<(Self::Fault, Range<usize>)> {
        while self.waiting.front().is_some_and(|&(own_index, ..)| own_index <= index) {
            let (own_index, lexeme, span) = self.waiting.pop_front()?;
            let is_dropped = own_index < index && G::scanner().lexeme(lexeme).terminal.is_some();
            if !is_dropped && let Some(fault) = self.make(lexeme, span, slot, context) {
                return Some(fault);
            }
        }
        None
    }
}

struct Hosting<'a, 'p, 't, G: Lexicon<'t>> {
    text: &'t G::Text,
    base: usize,
    /// There is one if the lexer asks it anything.
    parser: Option<&'a mut (dyn Outlook + 'p)>,
    context: &'a mut G::Context,
}

impl<'t, G: Lexicon<'t>> Host for Hosting<'_, '_, 't, G> {
    fn can_take(&mut self, terminal: TerminalId) -> bool {
        self.parser.as_mut().is_some_and(|parser| parser.can_take(terminal))
    }

    fn could_take(&mut self, terminal: TerminalId, leeway: Leeway) -> bool {
        self.parser.as_mut().is_some_and(|parser| parser.could_take(terminal, leeway))
    }

    fn allows(&mut self, lexeme: LexemeId, Range { start, end }: Range<usize>) -> bool {
        G::allows(lexeme, Found { whole: self.text, base: self.base, start, end }, self.context)
    }

    fn extend(&mut self, lexeme: LexemeId, span: Range<usize>) -> Option<usize> {
        extended(self.text, span.start, span.end, |found, rest| G::extend(lexeme, found, rest))
    }
}
