//! The input and the stacks of one search.
//!
//! What a lexer finds may depend on the repairs before it: an added `)` brings a newline back. So
//! the input is a graph of points. Each is read once for each set of answers from the parser.

use crate::recover::language::Language;
use crate::recover::log::{Line, Placed, Stance, start_of};
use crate::recover::reader::{Fate, Item, Reader, Setting, Sort, Spot};
use crate::recover::script::{Deed, Record, Step};
use crate::source::{Indent, Margin, Outlook};
use crate::stepper::{Fed, StackId, Stacks};
use crate::table::{Insertion, Table, Target, TerminalId};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, Eq, PartialEq)]
struct PointId(u32);

#[derive(Clone, Copy)]
struct ReadingId(u32);

/// Where a symbol begins, as the stacks know it.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct PlaceId(pub u32);

/// The reader between two items.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub spot: Spot,
    /// How many items come before it.
    pub index: usize,
    /// Whether the last was a newline or the like, so that the grammar has judged the next line.
    pub follows_blank: bool,
    indent: Indent,
    ahead: usize,
    setting: u32,
    /// That of a token that is added here.
    place: Option<PlaceId>,
    reading: Option<ReadingId>,
}

/// An item that comes at some point.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub item: Item,
    pub place: PlaceId,
    next: PointId,
}

struct Remembered {
    reading: Reading,
    fate: Fate,
    /// What the lexer asked, in `Course::answers`.
    answers: Range<u32>,
    /// Another from the same point.
    other: Option<ReadingId>,
}

/// A parser somewhere on the course.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub stack: StackId,
    point: PointId,
    /// How many of the steps of earlier repairs it has taken.
    scripted: usize,
}

pub(super) enum Went {
    On(Position),
    Accepted,
    Rejected,
}

pub(super) struct Course<'a> {
    pub language: Language,
    pub stacks: Stacks,
    reader: &'a mut dyn Reader,
    /// Where the reader stands.
    reader_at: PointId,
    /// The chunks before the course.
    before: &'a [Placed],
    /// The steps of earlier repairs that lie on it.
    script: Vec<Step>,
    points: Vec<Point>,
    readings: Vec<Remembered>,
    answers: Vec<(TerminalId, bool)>,
    settings: Vec<Option<Setting>>,
    /// The first are those of the symbols that were on the stack, whose starts are looked up.
    places: Vec<(Line, Option<usize>)>,
}

impl<'a> Course<'a> {
    /// One that begins with the chunk of `log` that has `first` others before it. The repairs from
    /// the position `until` on are left out.
    pub fn new(
        language: Language,
        reader: &'a mut dyn Reader,
        log: &'a [Placed],
        first: usize,
        until: usize,
    ) -> (Self, Option<Position>) {
        let Placed { start, index, chunk, .. } = &log[first];
        reader.resume(*start, &chunk.entry.setting);
        let point = Point {
            spot: Spot::at(*start),
            index: *index,
            follows_blank: false,
            indent: chunk.entry.indent,
            ahead: reader.ahead(),
            setting: 0,
            place: None,
            reading: None,
        };
        let records =
            log[first..].iter().flat_map(Placed::records).take_while(|it| it.spot.after < until);
        let mut course = Self {
            language,
            stacks: Stacks::new(language.table, language.start),
            settings: alloc::vec![reader.setting_unless(None)],
            reader,
            reader_at: PointId(0),
            before: &log[..first],
            script: records.filter_map(Record::into_step).collect(),
            points: alloc::vec![point],
            readings: Vec::new(),
            answers: Vec::new(),
            places: Vec::new(),
        };
        let (symbols, mut stack) = (&chunk.entry.symbols, Stacks::BOTTOM);
        let states = symbols.iter().map(|&(below, _)| below).chain([chunk.entry.top]).skip(1);
        for (&(_, line), state) in symbols.iter().zip(states) {
            let place = course.add_place(line, None);
            stack = course.stacks.enter(stack, Target::State(state), place.0);
        }
        course.stacks.commit();
        let position = course.caught_up(Position { stack, point: PointId(0), scripted: 0 });
        (course, position)
    }

    pub fn point(&self, position: Position) -> &Point {
        &self.points[position.point.0 as usize]
    }

    pub fn spot(&self, position: Position) -> Spot {
        self.point(position).spot
    }

    /// The line on which the top symbol of `stack` begins.
    pub fn line(&self, stack: StackId) -> Line {
        self.places[self.stacks.top(stack).begins as usize].0
    }

    /// Whether a repair has added the token at `place`.
    pub fn is_added(&self, place: PlaceId) -> bool {
        self.places[place.0 as usize].0.stance == Stance::Added
    }

    /// Its position.
    pub fn start(&self, stack: StackId) -> usize {
        let place = self.stacks.top(stack).begins as usize;
        self.places[place].1.unwrap_or_else(|| start_of(self.before, place))
    }

    /// The steps of earlier repairs that `position` has taken.
    pub fn steps_before(&self, position: Position) -> &[Step] {
        &self.script[..position.scripted]
    }

    pub fn suspicion(&self, item: &Item) -> Option<String> {
        self.reader.suspicion(item)
    }

    pub fn opens_text(&self, terminal: TerminalId) -> bool {
        self.reader.opens_text(terminal)
    }

    /// Whether two parsers will do the same from here on.
    pub fn are_alike(&self, one: Position, other: Position) -> bool {
        let [(hash, point), (other_hash, other_point)] =
            [one, other].map(|it| (self.stacks.top(it.stack).hash, self.point(it)));
        let setting = |point: &Point| &self.settings[point.setting as usize];
        hash == other_hash
            && (point.spot, point.ahead) == (other_point.spot, other_point.ahead)
            && (point.setting == other_point.setting || setting(point) == setting(other_point))
    }

    fn add_place(&mut self, line: Line, start: Option<usize>) -> PlaceId {
        self.places.push((line, start));
        PlaceId(self.stacks.add_place(line.indent.0))
    }

    fn send_reader_to(&mut self, id: PointId) {
        if self.reader_at != id {
            let (from, to) = (self.points[self.reader_at.0 as usize], self.points[id.0 as usize]);
            let setting = self.settings[to.setting as usize].as_ref();
            self.reader.go_to(to.spot, to.ahead, setting.filter(|_| from.setting != to.setting));
            self.reader_at = id;
        }
    }

    /// Notes that the reader has come to a new point, which is otherwise as `point`.
    fn arrive(&mut self, mut point: Point) -> PointId {
        let known = self.settings[point.setting as usize].as_ref();
        if let Some(setting) = self.reader.setting_unless(known) {
            point.setting = self.settings.len() as u32;
            self.settings.push(Some(setting));
        }
        self.points.push(Point { ahead: self.reader.ahead(), place: None, reading: None, ..point });
        self.reader_at = PointId(self.points.len() as u32 - 1);
        self.reader_at
    }

    /// What comes next for `position`.
    pub fn read(&mut self, position: Position, fate: Fate) -> Reading {
        // Which questions are asked depends on what is remembered, so they must not count.
        let steps = self.stacks.steps;
        let reading = self.recall(position, fate).unwrap_or_else(|| self.read_anew(position, fate));
        self.stacks.steps = steps;
        reading
    }

    fn recall(&mut self, position: Position, fate: Fate) -> Option<Reading> {
        let mut next = self.point(position).reading;
        loop {
            let known = &self.readings[next?.0 as usize];
            let answers = &self.answers[known.answers.start as usize..known.answers.end as usize];
            let holds = |&(terminal, answer): &(TerminalId, bool)| {
                self.stacks.taken_in(position.stack, terminal).is_some() == answer
            };
            if (known.fate == fate || !self.reader.has_memory()) && answers.iter().all(holds) {
                return Some(known.reading);
            }
            next = known.other;
        }
    }

    fn read_anew(&mut self, position: Position, fate: Fate) -> Reading {
        self.send_reader_to(position.point);
        let (point, first_answer) = (*self.point(position), self.answers.len() as u32);
        let Self { stacks, answers, .. } = self;
        let mut parser = Asked { stacks, stack: position.stack, answers };
        let item = self.reader.read(&mut parser, fate, &mut |_, _| {});
        let line = match item.margin {
            Margin::First(indent) => Line { indent, stance: Stance::First },
            _ => Line { indent: point.indent, stance: Stance::Later },
        };
        let next = self.arrive(Point {
            spot: point.spot.past(&item),
            index: point.index + 1,
            follows_blank: item.margin == Margin::Blank,
            indent: line.indent,
            ..point
        });
        let reading = Reading { item, place: self.add_place(line, Some(item.start)), next };
        let answers = first_answer..self.answers.len() as u32;
        self.points[position.point.0 as usize].reading =
            Some(ReadingId(self.readings.len() as u32));
        self.readings.push(Remembered { reading, fate, answers, other: point.reading });
        reading
    }

    /// Gives `position` what it has read. A flaw is dealt with as the driver will.
    pub fn take(&mut self, position: Position, Reading { item, place, next }: Reading) -> Went {
        let is_flaw = item.sort == Sort::Flaw;
        let fed = match self.language.insertion(item.terminal) {
            Insertion::Never if is_flaw => Fed::Rejected,
            _ => self.stacks.feed(position.stack, item.terminal, place.0),
        };
        let stack = match fed {
            Fed::Shifted(stack) => stack,
            Fed::Rejected if is_flaw && !self.stacks.is_overwhelmed() => position.stack,
            Fed::Rejected => return Went::Rejected,
            Fed::Accepted => return Went::Accepted,
        };
        self.caught_up(Position { stack, point: next, ..position }).map_or(Went::Rejected, Went::On)
    }

    /// The place of a token that is added at `position`.
    pub fn added_place(&mut self, position: Position) -> PlaceId {
        let Point { spot, indent, place, .. } = *self.point(position);
        let line = Line { indent, stance: Stance::Added };
        let place = place.unwrap_or_else(|| self.add_place(line, Some(spot.after)));
        self.points[position.point.0 as usize].place = Some(place);
        place
    }

    /// `position` after `terminal` is added, if it can be.
    pub fn add(&mut self, position: Position, terminal: TerminalId) -> Option<Position> {
        let place = self.added_place(position);
        let Fed::Shifted(stack) = self.stacks.feed(position.stack, terminal, place.0) else {
            return None;
        };
        let mut point = position.point;
        if self.reader.has_memory() {
            self.send_reader_to(point);
            self.reader.add(terminal);
            let known = self.settings[self.point(position).setting as usize].as_ref();
            if self.reader.setting_unless(known).is_some() {
                point = self.arrive(*self.point(position));
            }
        }
        Some(Position { stack, point, ..position })
    }

    /// `position` after its next item is dropped, and that item.
    pub fn drop(&mut self, position: Position) -> Option<(Position, Item)> {
        let (position, item) = self.drop_alone(position)?;
        Some((self.caught_up(position)?, item))
    }

    fn drop_alone(&mut self, position: Position) -> Option<(Position, Item)> {
        self.stacks.steps += 1;
        let Reading { item, next, .. } = self.read(position, Fate::Dropped);
        (item.sort != Sort::End).then_some((Position { point: next, ..position }, item))
    }

    /// `position` after the steps of earlier repairs that are due, if it can take them.
    fn caught_up(&mut self, mut position: Position) -> Option<Position> {
        while let Some(step) = self.script.get(position.scripted)
            && step.spot <= self.spot(position)
        {
            position = match step.deed {
                Deed::Add(added) => self.add(position, added.terminal)?,
                Deed::Drop => self.drop_alone(position)?.0,
                _ => position,
            };
            position.scripted += 1;
        }
        Some(position)
    }
}

/// A stack that keeps its answers to a lexer.
struct Asked<'a> {
    stacks: &'a mut Stacks,
    stack: StackId,
    answers: &'a mut Vec<(TerminalId, bool)>,
}

impl Outlook for Asked<'_> {
    fn can_take(&mut self, terminal: TerminalId) -> bool {
        let answer = self.stacks.taken_in(self.stack, terminal).is_some();
        self.answers.push((terminal, answer));
        answer
    }

    fn table(&self) -> &'static Table {
        self.stacks.table
    }
}
