//! Properties of the recovering parse, on random grammars and inputs. The judge of what is a
//! sentence is the textbook's parser on the plain table.

use fastrand::Rng;
use slr::__private as runtime;
use slr::{Error, Recovered};
use slr_conformance::plain::{self, Outcome};
use slr_conformance::{grammars, inputs};
use slr_core::pack::Phrases;
use slr_core::{Algorithm, Analysis, Grammar, Packed, Table, TerminalId, TerminalOrigin};
use std::cell::RefCell;
use std::convert::Infallible;
use std::ops::Range;

/// What the actions saw of one parse.
#[derive(Clone, Debug, Default, PartialEq)]
struct Log {
    /// Each terminal that was shifted, with its place in the input unless it was made up.
    shifted: Vec<(TerminalId, Option<usize>)>,
    rules: Vec<usize>,
    /// How often each value was dropped. Those of the input's tokens come first.
    drops: Vec<u32>,
}

struct Value<'a>(usize, &'a RefCell<Log>);

impl<'a> Value<'a> {
    fn new(log: &'a RefCell<Log>) -> Self {
        log.borrow_mut().drops.push(0);
        Self(log.borrow().drops.len() - 1, log)
    }
}

impl Drop for Value<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().drops[self.0] += 1;
    }
}

/// Gives every symbol a value.
struct Actions<'a> {
    case: &'a Case,
    log: &'a RefCell<Log>,
    context: (),
}

impl<'a> runtime::Classify for Actions<'a> {
    type Token = (TerminalId, Value<'a>);
    type Location = usize;
    type Context = ();

    fn classify(token: &Self::Token, _: impl FnMut(runtime::TerminalId) -> bool) -> runtime::Class {
        runtime::Class::of(runtime::TerminalId(token.0.index() as u32))
    }
}

impl<'a> runtime::Sink for Actions<'a> {
    type Token = (TerminalId, Value<'a>);
    type Value = Value<'a>;
    type Error = Infallible;
    type Location = usize;
    type Mark = ();
    type Tracer = ();
    type Context = ();

    fn origin(&self) -> usize {
        0
    }

    fn context(&mut self) -> &mut () {
        &mut self.context
    }

    fn table(&self) -> &'static runtime::Table {
        self.case.packed
    }

    fn shift(
        &mut self,
        _: runtime::Class,
        (terminal, value): Self::Token,
        _: Range<usize>,
        values: &mut runtime::Values<'_, Value<'a>>,
    ) {
        self.log.borrow_mut().shifted.push((terminal, Some(value.0)));
        values.push(value);
    }

    fn make_up(&mut self, id: runtime::TerminalId, values: &mut runtime::Values<'_, Value<'a>>) {
        self.log.borrow_mut().shifted.push((TerminalId::new(id.0 as usize), None));
        values.push(Value::new(self.log));
    }

    fn reduce(
        &mut self,
        rule: runtime::RuleId,
        values: &mut runtime::Values<'_, Value<'a>>,
        _: &runtime::Spans<'_, (), usize>,
    ) -> Result<runtime::Shape, Infallible> {
        self.log.borrow_mut().rules.push(rule.0 as usize + 1);
        for _ in &self.case.grammar.definition().rules[rule.0 as usize].body {
            values.pop().unwrap();
        }
        values.push(Value::new(self.log));
        Ok(self.case.packed.shape(rule))
    }
}

struct Case {
    seed: u64,
    grammar: Grammar,
    table: Table,
    packed: &'static runtime::Table,
    phrases: &'static runtime::Phrases,
    error: Option<TerminalId>,
}

impl Case {
    /// Sentences, near misses, and random tokens.
    fn inputs(&self) -> Vec<Vec<TerminalId>> {
        let (mut all, mut rng) =
            (inputs::mixed(&self.grammar, self.seed, 10), Rng::with_seed(self.seed));
        let terminals = self.grammar.terminals().len() as u32;
        for length in [0, 2, 5, 30] {
            all.push(
                (0..length).map(|_| TerminalId::new(rng.u32(1..terminals) as usize)).collect(),
            );
        }
        all.iter_mut().for_each(|input| input.retain(|&it| Some(it) != self.error));
        all
    }

    fn recover(&self, input: &[TerminalId]) -> (Recovered<()>, Log) {
        let log = RefCell::default();
        let tokens = Vec::from_iter(input.iter().map(|&it| (it, Value::new(&log))));
        let recovered = runtime::parse_recovering(
            Actions { case: self, log: &log, context: () },
            runtime::Goal {
                table: || self.packed,
                phrases: self.phrases,
                start: runtime::StartId::FIRST,
            },
            runtime::Stream::<Actions<'_>, _>::new(runtime::Items(tokens.into_iter())),
            drop,
            runtime::kept,
        );
        (recovered, log.into_inner())
    }

    fn judge(&self, input: &[TerminalId]) -> Outcome {
        plain::parse(&self.grammar, &self.table, input)
    }

    /// The input as the repairs say that it was changed.
    fn rebuild(&self, input: &[TerminalId], errors: &[Error]) -> Vec<TerminalId> {
        let terminals = &self.grammar.definition().terminals;
        let id = |it: slr::Terminal| terminals.iter().position(|known| known.name == it.name());
        let mut places = vec![Vec::new(); input.len() + 1];
        let mut kept = Vec::from_iter(input.iter().copied().map(Some));
        for repair in errors.iter().flat_map(Error::repairs) {
            places[repair.token_index()]
                .extend(repair.inserted().and_then(id).map(TerminalId::new));
            if repair.removes_token() {
                kept[repair.token_index()].take().expect("a token was removed twice");
            }
        }
        places.iter_mut().zip(kept).for_each(|(place, token)| place.extend(token));
        places.concat()
    }

    /// Tells whether it was a repair that gave a value.
    fn check(&self, input: &[TerminalId], has_sentence: bool) -> bool {
        let context = format!("seed {}: {input:?}", self.seed);
        let (recovered, log) = self.recover(input);
        assert_eq!((recovered.clone(), log.clone()), self.recover(input), "{context}");
        assert!(log.drops.iter().all(|&count| count == 1), "{context}");
        assert!(recovered.errors.is_sorted_by_key(Error::token_index), "{context}");

        let verdict = self.judge(input);
        assert_eq!(
            recovered.errors.is_empty(),
            matches!(verdict, Outcome::Accepted(_)),
            "{context}"
        );
        if recovered.value.is_none() {
            assert!(!has_sentence && !recovered.errors.is_empty(), "{context}");
            assert!(log.shifted.is_empty() && log.rules.is_empty(), "{context}");
            return false;
        }

        // The actions ran once each, on a sentence, whose tokens are in the order of the input.
        let sentence = Vec::from_iter(log.shifted.iter().map(|it| it.0));
        assert_eq!(self.judge(&sentence), Outcome::Accepted(log.rules), "{context}");
        assert!(log.shifted.iter().filter_map(|it| it.1).is_sorted_by(|a, b| a < b), "{context}");
        let error_rules_run = sentence.iter().filter(|&&it| Some(it) == self.error).count();
        assert!(recovered.errors.len() >= error_rules_run, "{context}");
        // What `error` stands for is not among the repairs.
        if self.error.is_none() || recovered.errors.is_empty() {
            assert_eq!(self.rebuild(input, &recovered.errors), sentence, "{context}");
        }
        !recovered.errors.is_empty()
    }
}

fn check_grammars(error: Option<TerminalId>) {
    let (mut repaired, mut valid) = (0, 0);
    for (seed, grammar) in grammars::usable(300) {
        let mut definition = grammar.definition().clone();
        if let Some(error) = error {
            definition.terminals[error.index()].origin = TerminalOrigin::Error;
        }
        let grammar = Grammar::new(definition);
        let algorithm = Algorithm::ALL[seed as usize % Algorithm::ALL.len()];
        let table = Analysis::new(&grammar, algorithm).unwrap().table;
        if table.endless_reduction(&grammar).is_some() {
            continue;
        }
        let packed = Packed::new(&grammar, &table).load(&grammar);
        let phrases = Phrases::load(&grammar, &table);
        let case = Case { seed, grammar, table, packed, phrases, error };
        let inputs = case.inputs();
        // Resolved conflicts can leave a table that accepts nothing, and no repair helps that.
        let accepted =
            inputs.iter().filter(|it| matches!(case.judge(it), Outcome::Accepted(_))).count();
        if accepted > 0 || seed.is_multiple_of(16) {
            repaired += inputs.iter().filter(|it| case.check(it, accepted > 0)).count();
            valid += accepted;
        }
    }
    println!("{repaired} repaired, {valid} valid");
    assert!(repaired > 1000 && valid > 500);
}

#[test]
fn without_an_error_symbol() {
    check_grammars(None);
}

#[test]
fn with_an_error_symbol() {
    check_grammars(Some(TerminalId::new(1)));
}
