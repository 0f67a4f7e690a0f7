//! Turns offsets in bytes into the protocol's lines and UTF-16 columns, and back.

use lsp_types::Position;
use std::iter::repeat_n;
use std::ops::Range;

pub struct Lines {
    /// The bytes of each line, without its line end. There is at least one.
    spans: Vec<Range<usize>>,
    /// For each byte and for the end, the UTF-16 units before its character. Counting them at each
    /// use would take quadratic time on a file of one line.
    units: Vec<u32>,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let (mut spans, mut units) = (Vec::new(), Vec::with_capacity(text.len() + 1));
        let (mut start, mut count) = (0, 0);
        for (at, character) in text.char_indices() {
            units.extend(repeat_n(count, character.len_utf8()));
            count += character.len_utf16() as u32;
            if matches!(character, '\n' | '\r') && at >= start {
                spans.push(start..at);
                start = at + if text[at..].starts_with("\r\n") { 2 } else { 1 };
            }
        }
        spans.push(start..text.len());
        units.push(count);
        Self { spans, units }
    }

    /// Always the start of a character, or the end. Past the end of a line or of the text, it is
    /// that end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(line) = self.spans.get(position.line as usize) else {
            return self.units.len() - 1;
        };
        let wanted = self.units[line.start].saturating_add(position.character);
        line.start + self.units[line.clone()].partition_point(|&units| units < wanted)
    }

    pub fn line(&self, offset: usize) -> u32 {
        (self.spans.partition_point(|line| line.start <= offset) - 1) as u32
    }

    /// An offset within a character or a line end gives the place before that.
    pub fn position(&self, offset: usize) -> Position {
        let number = self.line(offset);
        let line = &self.spans[number as usize];
        Position::new(number, self.units[offset.min(line.end)] - self.units[line.start])
    }

    pub fn range(&self, span: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(span.start), self.position(span.end))
    }

    /// The part of `span` on each line where it has some text.
    pub fn split(&self, span: Range<usize>) -> impl Iterator<Item = lsp_types::Range> {
        self.spans[self.line(span.start) as usize..=self.line(span.end) as usize]
            .iter()
            .map(move |line| self.range(line.start.max(span.start)..line.end.min(span.end)))
            .filter(|part| part.start < part.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_utf16_units() {
        // These take 1, 2, 3 and 4 bytes, and only the last needs two units.
        let lines = Lines::new("aé€𐐀b");
        for (offset, column) in [(0, 0), (1, 1), (3, 2), (6, 3), (10, 5), (11, 6)] {
            assert_eq!(lines.position(offset), Position::new(0, column));
            assert_eq!(lines.offset(Position::new(0, column)), offset);
        }
    }

    #[test]
    fn there_are_three_line_ends() {
        let lines = Lines::new("a\nb\r\nc\rd\n\r");
        for (line, offset) in (0..).zip([0, 2, 5, 7, 9, 10]) {
            assert_eq!(lines.position(offset), Position::new(line, 0));
            assert_eq!(lines.offset(Position::new(line, 0)), offset);
        }
    }

    #[test]
    fn a_place_past_an_end_is_that_end() {
        let lines = Lines::new("ab\r\ncd");
        assert_eq!(lines.offset(Position::new(0, 3)), 2);
        assert_eq!(lines.offset(Position::new(1, u32::MAX)), 6);
        assert_eq!(lines.offset(Position::new(2, 0)), 6);
        assert_eq!(lines.position(7), Position::new(1, 2));
        assert_eq!(Lines::new("").offset(Position::new(0, 1)), 0);
    }

    #[test]
    fn nothing_splits_a_character_or_a_line_end() {
        let lines = Lines::new("𐐀\r\n");
        assert_eq!(lines.offset(Position::new(0, 1)), 4);
        assert_eq!(lines.position(3), Position::new(0, 0));
        assert_eq!(lines.position(5), Position::new(0, 2));
    }

    #[test]
    fn a_span_is_split_by_line() {
        let part = |line, from, to| {
            lsp_types::Range::new(Position::new(line, from), Position::new(line, to))
        };
        let lines = Lines::new("a𐐀\r\n\rbc");
        assert_eq!(Vec::from_iter(lines.split(1..9)), [part(0, 1, 3), part(2, 0, 1)]);
    }
}
