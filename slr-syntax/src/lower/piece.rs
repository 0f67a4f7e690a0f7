//! A part of a rule, as all the plain sequences of symbols that it can stand for.
//!
//! Optional parts, groups and inline rules are multiplied out in this way, so they add no
//! conflict that the rules written out in full would not have.

use crate::{Build, Combiner, Place, Step};
use quote::quote;
use slr_core::{PrecName, Symbol, TerminalId};
use syn::Type;

/// The most plain rules that one written rule may stand for.
pub(super) const MAX_SEQUENCES: usize = 4096;
/// The most symbols and actions in all of those together.
const MAX_SIZE: usize = 200_000;

/// What a piece yields.
#[derive(Clone)]
pub(super) enum Yield {
    /// `()`.
    Nothing,
    /// A type with no value in it, such as `Option<()>`. It counts only where it is bound.
    Hollow(Type),
    Value(Type),
    /// The alternatives here have different types, so it is an error to ask for the value.
    Mixed(Place),
}

#[derive(Clone, Default)]
pub(super) struct Sequence {
    pub symbols: Vec<Symbol>,
    /// The `%prec` of an inlined rule, unless a terminal comes after that rule.
    pub prec: Option<PrecName>,
    /// The `%shift` of the inlined rules at the end.
    pub gives_way_to: Vec<TerminalId>,
}

#[derive(Clone)]
pub(super) struct Piece {
    /// As a user would write it. Equal pieces have equal names.
    pub name: String,
    /// Whether it is an optional part or a list, and so needs parentheses inside another.
    pub has_mark: bool,
    pub yields: Yield,
    pub sequences: Vec<(Sequence, Build)>,
    /// Whether it stands in for something that has been reported.
    pub is_broken: bool,
}

/// One choice from each of several pieces.
pub(super) struct Product {
    pub sequence: Sequence,
    /// For each piece, its value and the places of its symbols.
    pub parts: Vec<(Build, std::ops::Range<usize>)>,
}

impl Yield {
    pub fn of(ty: Option<Type>) -> Self {
        ty.map_or(Self::Nothing, Self::Value)
    }

    pub fn ty(&self) -> Option<Type> {
        match self {
            Self::Hollow(ty) | Self::Value(ty) => Some(ty.clone()),
            Self::Nothing | Self::Mixed(_) => None,
        }
    }

    /// Whether it is one of the values of a group, or of a rule without an action.
    pub fn counts(&self) -> bool {
        matches!(self, Self::Value(_) | Self::Mixed(_))
    }

    /// This inside `container`, which is `Option` or `Vec`.
    pub fn inside(&self, container: proc_macro2::TokenStream) -> Self {
        match self {
            Self::Nothing => Self::Hollow(Type::Verbatim(quote!(#container<()>))),
            Self::Hollow(ty) => Self::Hollow(Type::Verbatim(quote!(#container<#ty>))),
            Self::Value(ty) => Self::Value(Type::Verbatim(quote!(#container<#ty>))),
            Self::Mixed(place) => Self::Mixed(*place),
        }
    }

    /// The tuple of those of `pieces` that count.
    pub fn of_all(pieces: &[Piece]) -> Self {
        let counted: Vec<&Self> =
            pieces.iter().map(|it| &it.yields).filter(|it| it.counts()).collect();
        let types = counted.iter().map(|it| it.ty());
        match (&*counted, counted.iter().find(|it| matches!(it, Self::Mixed(_)))) {
            ([], _) => Self::Nothing,
            ([only], _) | (_, Some(only)) => (*only).clone(),
            _ => Self::Value(Type::Verbatim(quote!((#(#types),*)))),
        }
    }
}

impl Piece {
    pub fn symbol(name: String, symbol: Symbol, yields: Yield) -> Self {
        let value = if yields.ty().is_some() { Build::Symbol(0) } else { Build::Unit };
        let sequence = Sequence { symbols: vec![symbol], ..Sequence::default() };
        Self { name, has_mark: false, yields, sequences: vec![(sequence, value)], is_broken: false }
    }

    /// Its name as an item or a separator. An argument can put a mark where none could be written.
    pub fn operand(&self) -> String {
        if self.has_mark { format!("({})", self.name) } else { self.name.clone() }
    }

    /// This, or nothing with the value `otherwise`.
    pub fn or_empty(mut self, otherwise: Build) -> Self {
        self.sequences.insert(0, (Sequence::default(), otherwise));
        self.settled()
    }

    pub fn optional(mut self) -> Self {
        self.yields = self.yields.inside(quote!(::core::option::Option));
        for (_, value) in &mut self.sequences {
            *value = Build::combine(Combiner::Present, vec![Step::Keep(value.clone())]);
        }
        self.or_empty(Build::Absent)
    }

    /// Makes the values agree with a yield that has no type.
    pub fn settled(mut self) -> Self {
        if self.yields.ty().is_none() {
            for (_, value) in &mut self.sequences {
                let mut steps = Vec::new();
                std::mem::replace(value, Build::Unit).discard(&mut steps);
                *value = Build::combine(Combiner::Tuple, steps);
            }
        }
        self
    }
}

/// Every way to follow `pieces` one after another, or `None` if there are too many.
pub(super) fn product(pieces: &[Piece]) -> Option<Vec<Product>> {
    let count =
        pieces.iter().try_fold(1usize, |count, piece| count.checked_mul(piece.sequences.len()))?;
    let size = |piece: &Piece| {
        let own: usize =
            piece.sequences.iter().map(|(it, value)| it.symbols.len() + value.size()).sum();
        own.saturating_mul(count / piece.sequences.len())
    };
    if count > MAX_SEQUENCES || pieces.iter().map(size).fold(0, usize::saturating_add) > MAX_SIZE {
        return None;
    }
    let nth = |number: usize| {
        let (mut whole, mut parts, mut stride) = (Sequence::default(), Vec::new(), count);
        for piece in pieces {
            stride /= piece.sequences.len();
            let (part, value) = &piece.sequences[number / stride % piece.sequences.len()];
            let start = whole.symbols.len();
            whole.symbols.extend(&part.symbols);
            parts.push((value.moved(start), start..whole.symbols.len()));
            if part.prec.is_some() || part.symbols.iter().any(|symbol| symbol.terminal().is_some())
            {
                whole.prec.clone_from(&part.prec);
            }
            if !part.symbols.is_empty() {
                whole.gives_way_to.clear();
            }
            whole.gives_way_to.extend(&part.gives_way_to);
        }
        Product { sequence: whole, parts }
    };
    Some((0..count).map(nth).collect())
}

impl Product {
    /// Combines the values of the parts that are `wanted`, and runs the actions of the others.
    pub fn combine(self, combiner: Combiner, wanted: impl Fn(usize) -> bool) -> (Sequence, Build) {
        let mut steps = Vec::new();
        for (at, (value, _)) in self.parts.into_iter().enumerate() {
            if wanted(at) { steps.push(Step::Keep(value)) } else { value.discard(&mut steps) }
        }
        (self.sequence, Build::combine(combiner, steps))
    }
}
