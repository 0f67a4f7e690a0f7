//! The other ways to read a text: as any input, as a prefix, and as an iterator.

use super::cursor::Scanned;
use super::lexed::Lexed;
use super::lexicon::Lexicon;
use crate::error::LexError;
use crate::source::{Fault, Input, Next, Outlook, Refusal, TokenSource};
use crate::stepper::Follower;
use crate::table::{StartId, Table, TerminalId};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub enum OfText {}

macro_rules! text_input {
    ($([$($parameter:tt)*] $ty:ty => $text:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'t, G, T, E, Telling, $($parameter)*> Input<G, T, (OfText, Fault<LexError<E>>, Telling)> for &'t $ty
        where
            G: Lexicon<'t, Token = T, Text = $text, Error = E>,
        {
            type Source = Lexed<'t, G>;

            #[inline]
            fn into_source(self) -> Lexed<'t, G> {
                Lexed::<G>::new(self)
            }
        }
    )*};
}

text_input! {
    [] str => str;
    [] String => str;
    [] [u8] => [u8];
    [] Vec<u8> => [u8];
    [const N: usize] [u8; N] => [u8];
}

/// A text up to the first token that cannot go on from a whole sentence.
pub struct Prefix<'r, 't, G: Lexicon<'t>> {
    lexed: Lexed<'t, G>,
    rest: &'r mut &'t G::Text,
}

impl<'r, 't, G: Lexicon<'t>> Prefix<'r, 't, G> {
    /// Reads `rest`, and at the end leaves there what is not part of the sentence.
    pub fn new(rest: &'r mut &'t G::Text) -> Self {
        Self { lexed: Lexed::<G>::new(*rest), rest }
    }
}

impl<'t, G: Lexicon<'t>> TokenSource for Prefix<'_, 't, G> {
    type Token = G::Token;
    type Location = usize;
    type Fault = Fault<LexError<G::Error>>;
    type Context = G::Context;

    const ASKS: bool = true;

    fn has_spans(&self) -> bool {
        true
    }

    #[inline(never)]
    fn next(
        &mut self,
        slot: &mut Option<G::Token>,
        mut parser: impl Outlook,
        context: &mut G::Context,
    ) -> Next<usize, Self::Fault> {
        let lexed = &mut self.lexed;
        lexed.index = lexed.index.wrapping_add(1);
        loop {
            let scanned = lexed.peek(&mut parser, context);
            let is_foreign = match &scanned {
                Scanned::Lexeme(id, _) => {
                    G::scanner().lexeme(*id).terminal.is_some_and(|it| !parser.can_take(it))
                }
                Scanned::Flaw(_) | Scanned::End => true,
            };
            *self.rest = lexed.rest(lexed.cursor.found_at);
            if is_foreign && parser.can_take(TerminalId::END) {
                return Next::End;
            }
            if let Some(next) = lexed.take(scanned, slot, context) {
                return next;
            }
        }
    }

    fn index(&self) -> usize {
        self.lexed.index
    }

    fn refusal(&mut self) -> Refusal {
        self.lexed.refusal()
    }

    fn suspicion(&self, place: usize) -> Option<String> {
        self.lexed.suspicion(place)
    }

    fn has_ended(&self) -> bool {
        self.lexed.has_ended()
    }
}

type Item<T, E> = (Result<T, LexError<E>>, Range<usize>);

/// The tokens of `text`. Where they depend on the parser, one for `start` runs beside the lexer.
#[inline]
pub fn lex<'t, G: Lexicon<'t>>(
    text: &'t G::Text,
    context: G::Context,
    table: &'static Table,
    start: StartId,
) -> impl Iterator<Item = Item<G::Token, G::Error>> {
    let follower = G::ASKS_PARSER.then(|| Follower::new(table, start));
    Tokens { lexed: Lexed::<G>::new(text), follower, context }
}

struct Tokens<'t, G: Lexicon<'t>> {
    lexed: Lexed<'t, G>,
    follower: Option<Follower>,
    context: G::Context,
}

impl<'t, G: Lexicon<'t>> Iterator for Tokens<'t, G> {
    type Item = Item<G::Token, G::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { lexed, follower, context } = self;
        let mut follower = follower.as_mut().filter(|_| G::ASKS_PARSER);
        let token = lexed.step(follower.as_deref_mut().map(|it| it as &mut dyn Outlook), context);
        let mut slot = None;
        let (terminal, item) = match lexed.deliver(token, &mut slot) {
            Next::Terminal(class, span) => (Some(class.terminal), (Ok(slot?), span)),
            Next::Fault(Fault(error), span) => (lexed.refusal().meant, (Err(error), span?)),
            Next::End => return None,
        };
        if let (Some(follower), Some(terminal)) = (follower, terminal) {
            follower.take(terminal);
        }
        Some(item)
    }

    /// Before the first token there is no bound, since someone may take one for a capacity.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        if self.lexed.cursor.at == 0 { (0, None) } else { self.lexed.margin().as_hint() }
    }
}
