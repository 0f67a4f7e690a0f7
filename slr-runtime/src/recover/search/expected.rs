//! What may come at some place of an input that has been parsed.

use super::course::{Course, Went};
use crate::recover::language::Language;
use crate::recover::log::Placed;
use crate::recover::reader::{Fate, Reader, Sort};
use crate::table::TerminalId;
use alloc::vec::Vec;

/// The terminals that may follow the item that ends at `end`. Repairs from there on do not count,
/// and what the layout adds there counts only if the place `is_on_later_line`.
pub(crate) fn expected(
    language: Language,
    reader: &mut dyn Reader,
    log: &[Placed],
    end: usize,
    is_on_later_line: bool,
) -> Vec<TerminalId> {
    let first = log.partition_point(|placed| placed.start < end).saturating_sub(1);
    let (mut course, Some(mut position)) = Course::new(language, reader, log, first, end) else {
        return Vec::new();
    };
    loop {
        let (reading, is_there) =
            (course.read(position, Fate::Kept), course.spot(position).after >= end);
        if is_there && !(is_on_later_line && reading.item.sort == Sort::Mark) {
            break;
        }
        match course.take(position, reading) {
            Went::On(next) => position = next,
            _ if is_there => break,
            _ => return Vec::new(),
        }
    }
    let table = language.table;
    let is_token = |&id: &TerminalId| id != TerminalId::END && Some(id) != table.error_symbol;
    let terminals = table.in_message_order().filter(is_token);
    terminals.filter(|&id| course.stacks.taken_in(position.stack, id).is_some()).collect()
}
