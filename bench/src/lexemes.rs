//! Feeds ready-made tokens to grmtools.
//!
//! Its lexemes carry no value. So a lexeme's span is its token's index, by which an action finds
//! the token.

use cfgrammar::Span;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRLexError};
use lrpar::{Lexeme, Lexer, NonStreamingLexer};

pub struct Lexemes<'a, T, F> {
    pub tokens: &'a [T],
    /// Gives a token's id in the grammar.
    pub id: F,
}

impl<T, F: Fn(&T) -> u32> Lexer<DefaultLexerTypes> for Lexemes<'_, T, F> {
    fn iter<'a>(&'a self) -> Box<dyn Iterator<Item = Result<DefaultLexeme, LRLexError>> + 'a> {
        let lexeme = |(index, token)| Ok(DefaultLexeme::new((self.id)(token), index, 1));
        Box::new(self.tokens.iter().enumerate().map(lexeme))
    }
}

/// There is no text, and no action asks for any.
impl<'input, T, F: Fn(&T) -> u32> NonStreamingLexer<'input, DefaultLexerTypes>
    for Lexemes<'_, T, F>
{
    fn span_str(&self, _: Span) -> &'input str {
        ""
    }

    fn span_lines_str(&self, _: Span) -> &'input str {
        ""
    }

    fn line_col(&self, span: Span) -> ((usize, usize), (usize, usize)) {
        ((1, span.start() + 1), (1, span.end() + 1))
    }
}
