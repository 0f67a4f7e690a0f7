//! From the names that a rule gives its parts to the field of each symbol, in a lossless tree.

use crate::model::Field;
use slr_core::Symbol;
use std::ops::Range;
use std::rc::Rc;

/// What a row says of one of its parts.
#[derive(Clone)]
pub(super) enum Naming {
    Bound(Rc<str>),
    /// It is the item of a list, and has whatever name is given to that.
    Item,
    Separator,
}

/// Those of the rows in a rule, each with the places of its symbols. Inner rows come first.
pub(super) type Namings = Vec<(Range<usize>, Naming)>;

/// How much a symbol says, from the least to the most.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Substance {
    FixedText,
    NoValue,
    Value,
}

/// A name goes to those of the symbols of its part that say the most, unless they have their own.
pub(super) fn fields(
    symbols: &[Symbol],
    namings: &Namings,
    substance: impl Fn(Symbol) -> Substance,
) -> Vec<Field> {
    let mut fields = vec![Field::Open; symbols.len()];
    for (places, naming) in namings {
        let (symbols, fields) = (&symbols[places.clone()], &mut fields[places.clone()]);
        let has_own = fields.iter().any(|field| matches!(field, Field::Named(_)));
        let open = symbols.iter().zip(&*fields).filter(|(_, field)| **field == Field::Open);
        let most = open.map(|(&symbol, _)| substance(symbol)).max();
        for (&symbol, field) in
            symbols.iter().zip(fields).filter(|(_, field)| **field == Field::Open)
        {
            let is_meant = !has_own && Some(substance(symbol)) == most;
            match naming {
                Naming::Bound(name) if is_meant => *field = Field::Named(name.clone()),
                Naming::Item if !is_meant => *field = Field::None,
                Naming::Separator => *field = Field::None,
                Naming::Bound(_) | Naming::Item => {}
            }
        }
    }
    fields
}
