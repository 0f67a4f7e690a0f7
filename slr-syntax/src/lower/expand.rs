//! From an expression to a piece: groups, lists, inline rules and rules with parameters.

use super::actions::Valuer;
use super::fields::Naming;
use super::instance::{Instance, Scope, rules_in, yield_in};
use super::piece::{Piece, Yield};
use super::positions::Rank;
use super::precedence::{self, Ranked};
use super::shape::Shape;
use super::symbols::{Entry, Symbols};
use super::unknown::Usage;
use crate::declarations::{DeclaredRule, DeclaredVariant};
use crate::diagnostic::{Diagnostics, Place};
use crate::expression::{Binding, Expression, Form, Least, Separator, joined};
use crate::model::{Action, NonterminalInfo};
use crate::name::Name;
use crate::options::Options;
use crate::rule::WrittenRule;
use crate::types::{This, mentions};
use crate::value::{ActionKind, Combiner};
use indexmap::{IndexMap, IndexSet};
use quote::quote;
use slr_core::{NonterminalId, NonterminalOrigin, Symbol, WrittenId};
use std::rc::Rc;
use syn::Type;
use syn::ext::IdentExt;

/// How deep inline rules may use one another.
const MAX_INLINE_DEPTH: usize = 32;
/// The longest name that a use of a rule with parameters may have, its arguments included.
const MAX_NAME_LENGTH: usize = 1000;
/// The most distinct uses of rules with parameters.
const MAX_INSTANCES: usize = 10_000;

/// How many parts one rule may have with its inline rules, and how deep they may lie.
const MAX_NODES: usize = 500_000;
const MAX_DEPTH: usize = 1000;

/// A rule of a list, which is still to be added.
pub(super) struct ListRule {
    pub head: NonterminalId,
    pub shape: Rc<Shape>,
    pub place: Place,
}

pub(super) struct Expander<'a> {
    pub variants: &'a [DeclaredVariant],
    pub this: &'a This,
    pub options: &'a Options,
    /// The type of the tokens, unless it has a lifetime without a name.
    pub token: Option<Type>,
    /// The names of the parts in `#[inline_order]`.
    pub inline_order: IndexSet<String>,
    pub symbols: &'a mut Symbols,
    pub ranked: &'a Ranked,
    pub diagnostics: &'a mut Diagnostics,
    pub found: Found<'a>,
}

/// What expansion has come upon so far.
#[derive(Default)]
pub(super) struct Found<'a> {
    pub actions: Vec<Action>,
    /// The rules whose action is among those.
    pub acting: IndexSet<WrittenId>,
    pub instances: Vec<Instance<'a>>,
    pub list_rules: Vec<ListRule>,
    /// The variants that are inline or have parameters, and are used, each with its first arguments.
    pub used_templates: IndexMap<usize, Option<Vec<(String, Piece)>>>,
    /// The type of the value of `!`, if that is used.
    pub rejection: Option<Type>,
    pub has_positions: bool,
    /// The lists, inline rules and uses of parameters, by name.
    known: IndexMap<String, Piece>,
    /// The inline rules being expanded.
    inlining: Vec<String>,
    /// The variant whose rule is being expanded.
    reading: Option<&'a DeclaredVariant>,
    /// Whether a limit on expansion has been reported.
    has_overflowed: bool,
}

impl<'a> Expander<'a> {
    /// All that one written rule stands for.
    pub fn rule(
        &mut self,
        variant: &'a DeclaredVariant,
        declared: &DeclaredRule,
        yields: &Yield,
        scope: &Scope,
    ) -> Piece {
        let Some(written) = &declared.rule else { return self.broken() };
        if !self.has_clear_bindings(written, scope) {
            return self.broken();
        }
        if written.kind == ActionKind::Result
            && self.options.error.is_none()
            && self.options.unreadable.is_empty()
        {
            let message = "an action after `=>?` can fail, but the grammar has no type for its errors; \
                           name one, as in `#[slr::grammar(error = YourError)]`";
            return self.refuse(declared.place, message.into());
        }
        let outer = self.found.reading.replace(variant);
        let pieces: Vec<Piece> =
            written.elements.iter().map(|it| self.piece(&it.expression, scope)).collect();
        self.found.reading = outer;

        let (symbols, diagnostics) = (&mut *self.symbols, &mut *self.diagnostics);
        let prec =
            written.prec.as_ref().and_then(|name| self.ranked.resolve(name, symbols, diagnostics));
        let shifted = |name| precedence::terminal(name, "can be shifted", symbols, diagnostics);
        let gives_way_to = written.shifts.iter().filter_map(shifted).collect();
        let valuer = Valuer {
            variants: self.variants,
            head: &variant.name,
            written,
            place: declared.place,
            pieces: &pieces,
            yields,
            actions: &mut self.found.actions,
            diagnostics,
        };
        let mut row = valuer.row();
        if matches!(row.combiner, Combiner::Action(_)) {
            self.found.acting.insert(declared.id);
        }
        for (at, element) in written.elements.iter().enumerate() {
            if let Some(name) =
                element.value.as_ref().and_then(Binding::name).filter(|&it| it != "_")
            {
                row.namings.push((at, Naming::Bound(name.unraw().to_string().into())));
            }
        }
        row.prec = prec;
        row.gives_way_to = gives_way_to;
        self.bounded(Piece::of_row(&pieces, row, yields.clone()), declared.place)
    }

    /// `piece`, unless it is too large to walk.
    fn bounded(&mut self, piece: Piece, place: Place) -> Piece {
        if piece.shape.nodes <= MAX_NODES && piece.shape.depth <= MAX_DEPTH {
            return piece;
        }
        let message = "with its inline parts written out, this is too large; \
                       move some into a nonterminal of their own";
        self.refuse(place, message.into())
    }

    /// In `name @at:B`, a `name` that is also a symbol could be meant either way.
    fn has_clear_bindings(&mut self, written: &WrittenRule, scope: &Scope) -> bool {
        for element in written.elements.iter().filter(|it| it.span.is_some()) {
            if let Some(Binding::Name(None, name)) = &element.value
                && (self.variants.iter().any(|it| it.name == *name)
                    || scope.iter().any(|(parameter, _)| name == parameter))
            {
                let message = format!(
                    "before `@`, `{name}` could be a symbol or a name for a value; \
                     write `({name})` for the symbol, or choose another name"
                );
                self.diagnostics.error(name.span(), message);
                return false;
            }
        }
        true
    }

    pub fn piece(&mut self, expression: &Expression, scope: &Scope) -> Piece {
        let piece = self.unranked_piece(expression, scope);
        let rank = self.inline_order.get_index_of(&piece.name).map(|at| Rank(at + 1));
        Piece { rank: rank.unwrap_or(piece.rank), ..piece }
    }

    fn unranked_piece(&mut self, expression: &Expression, scope: &Scope) -> Piece {
        let place = expression.place;
        match &expression.form {
            Form::Dropped(item) => self.piece(item, scope).dropped(),
            Form::Position(side) => {
                self.found.has_positions = true;
                let yields = Yield::Value(self.options.location_type());
                Piece::new(expression.to_string(), Shape::empty(Combiner::Position(*side)), yields)
            }
            Form::Rejection => self.rejection(place),
            Form::Word(_) => {
                Piece::new(expression.to_string(), Shape::empty(Combiner::Tuple), Yield::Nothing)
            }
            Form::Symbol(name, arguments) => {
                let arguments = arguments.iter().map(|it| self.piece(it, scope)).collect();
                self.named(name, arguments, scope, place)
            }
            Form::Group(alternatives) => {
                let sequence = |parts: &Vec<Expression>| {
                    let pieces: Vec<_> = parts.iter().map(|it| self.piece(it, scope)).collect();
                    Piece::sequence(&pieces)
                };
                Piece::group(&alternatives.iter().map(sequence).collect::<Vec<_>>(), place)
            }
            Form::Optional(item) => {
                let item = self.piece(item, scope);
                Piece {
                    name: format!("{}?", item.operand()),
                    has_mark: true,
                    rank: Rank::default(),
                    ..item.optional()
                }
            }
            Form::List { item, least, separator } => {
                let item = self.piece(item, scope);
                self.repetition(item, *least, separator.as_ref(), scope, place)
            }
        }
    }

    /// `!`.
    fn rejection(&mut self, place: Place) -> Piece {
        let Some(token) = &self.token else {
            let message = "the value of `!` holds tokens, so their lifetime needs a name: declare it on \
                           the enum, and write it in `token = ...`";
            return self.refuse(place, message.into());
        };
        let (slr, location) = (self.options.runtime_path(), self.options.location_type());
        let ty = quote!(#slr::Rejection<#token, ::core::convert::Infallible, #location>);
        let ty = self.found.rejection.insert(Type::Verbatim(ty)).clone();
        Piece::symbol("error".into(), Symbol::Terminal(self.symbols.error()), Yield::Value(ty))
    }

    fn repetition(
        &mut self,
        item: Piece,
        least: Least,
        separator: Option<&Separator>,
        scope: &Scope,
        place: Place,
    ) -> Piece {
        let separator = separator.map(|it| (self.piece(&it.expression, scope), it.may_trail));
        let between = separator.as_ref().map(|(piece, may_trail)| (piece.operand(), *may_trail));
        let name = least.list(item.operand(), between);
        let mut list = self.list(item, separator.as_ref().map(|(piece, _)| piece), place);
        if let Some((separator, true)) = separator {
            let pieces = [list.clone(), separator.optional()];
            let mut row = Piece::row(&pieces, Combiner::Tuple, |at| at == 0);
            row.namings.push((1, Naming::Separator));
            list.shape = Shape::row(row);
        }
        if least == Least::Zero {
            list = list.or_empty(Combiner::EmptyList);
        }
        Piece { name, has_mark: true, rank: Rank::default(), ..list }
    }

    /// A stand-in for something that cannot be expanded, and has been reported.
    fn broken(&mut self) -> Piece {
        Piece {
            is_broken: true,
            ..Piece::symbol("?".into(), self.symbols.stand_in(), Yield::Nothing)
        }
    }

    fn refuse(&mut self, place: Place, message: String) -> Piece {
        self.diagnostics.error(place, message);
        self.broken()
    }

    /// The nonterminal for one or more of `item`. It recurses on the left, so the stack stays short.
    fn list(&mut self, item: Piece, separator: Option<&Piece>, place: Place) -> Piece {
        if item.is_broken || separator.is_some_and(|it| it.is_broken) {
            return self.broken();
        }
        let may_be_empty = |piece: &Piece| piece.shape.empty_forms > 0;
        if may_be_empty(&item) && separator.is_none_or(may_be_empty) {
            let message = format!(
                "`{}` may be empty, so a list of it is ambiguous; repeat only what has some text",
                item.name
            );
            return self.refuse(place, message);
        }
        let name = Least::One.list(item.operand(), separator.map(|it| (it.operand(), false)));
        if let Some(known) = self.found.known.get(&name) {
            return known.clone();
        }
        let slr = self.options.runtime_path();
        let yields = item.yields.inside(quote!(#slr::__private::Vec));
        let info = NonterminalInfo::made_up(place, yields.ty());
        let (head, list) = self.add_nonterminal(name, NonterminalOrigin::List, info, yields);
        let none_yet = Piece { shape: Shape::empty(Combiner::EmptyList), ..list.clone() };
        let first = vec![none_yet, item.clone()];
        let later = [list.clone()].into_iter().chain(separator.cloned()).chain([item]).collect();
        for pieces in [first, later] {
            let item = pieces.len() - 1;
            let mut row = Piece::row(&pieces, Combiner::Push, |at| at == 0 || at == item);
            row.namings.extend((1..item).map(|at| (at, Naming::Separator)));
            row.namings.push((item, Naming::Item));
            let rule = Piece::of_row(&pieces, row, list.yields.clone()).settled();
            let shape = self.bounded(rule, place).shape;
            self.found.list_rules.push(ListRule { head, shape, place });
        }
        list
    }

    fn add_nonterminal(
        &mut self,
        name: String,
        origin: NonterminalOrigin,
        info: NonterminalInfo,
        yields: Yield,
    ) -> (NonterminalId, Piece) {
        let id = self.symbols.add_nonterminal(name.clone(), origin, info);
        let piece = Piece::symbol(name.clone(), Symbol::Nonterminal(id), yields);
        self.found.known.insert(name, piece.clone());
        (id, piece)
    }

    /// Whether `name` is one capital that no variant has, and is in the type of the one being read.
    fn is_undeclared_parameter(&self, name: &str) -> bool {
        let ty = self.found.reading.and_then(|it| it.ty.as_ref());
        matches!(name.as_bytes(), [b'A'..=b'Z'])
            && !self.symbols.has_variant(name)
            && ty.is_some_and(|ty| mentions(ty, name))
    }

    fn named(&mut self, name: &Name, arguments: Vec<Piece>, scope: &Scope, place: Place) -> Piece {
        let spelled = name.to_string();
        let parameter = scope.iter().find(|(parameter, _)| *parameter == spelled);
        let entry = match parameter {
            Some((_, argument)) if arguments.is_empty() => return argument.clone(),
            Some(_) => return self.refuse(place, format!("`{name}` takes no arguments")),
            None if self.is_undeclared_parameter(&spelled) => {
                let declared = scope.iter().map(|(parameter, _)| parameter);
                let all = joined(declared.chain([&spelled]), ", ");
                let message = format!(
                    "unknown symbol `{name}`; if it is a parameter, put `#[params({all})]` on the variant"
                );
                return self.refuse(name.span().into(), message);
            }
            None if !arguments.is_empty() && !self.symbols.has_variant(&spelled) => {
                return self
                    .refuse(name.span().into(), self.symbols.unknown(name, Usage::WithArguments));
            }
            None => self.symbols.resolve_entry(name, self.diagnostics),
        };
        let parameters = match entry {
            None => return self.broken(),
            Some(Entry::Symbol(_)) => &[][..],
            Some(Entry::Template(at)) => {
                self.found.used_templates.entry(at).or_default();
                &self.variants[at].parameters
            }
        };
        if arguments.len() != parameters.len() {
            let message = match joined(parameters, ", ") {
                none if none.is_empty() => format!(
                    "`{name}` takes no arguments; put `#[params(T)]` on it, or remove the angle brackets"
                ),
                all => {
                    format!(
                        "`{name}` needs angle brackets with a symbol in place of each parameter: `{name}<{all}>`"
                    )
                }
            };
            return self.refuse(place, message);
        }
        match entry {
            Some(Entry::Symbol(symbol)) => {
                let yields = Yield::of(self.symbols.value_type(symbol).cloned());
                Piece::symbol(self.symbols.spelling(symbol), symbol, yields)
            }
            Some(Entry::Template(at)) if !arguments.iter().any(|it| it.is_broken) => {
                self.instantiate(at, arguments, place)
            }
            _ => self.broken(),
        }
    }

    /// The use, with `arguments`, of the variant numbered `at`, which is inline or has parameters.
    fn instantiate(&mut self, at: usize, arguments: Vec<Piece>, place: Place) -> Piece {
        let variant = &self.variants[at];
        let base = variant.name.unraw().to_string();
        let name = match &*arguments {
            [] => base.clone(),
            _ => format!("{base}<{}>", joined(arguments.iter().map(|it| &it.name), ", ")),
        };
        if let Some(known) = self.found.known.get(&name) {
            return known.clone();
        } else if self.found.has_overflowed {
            return self.broken();
        } else if self.found.inlining.contains(&name) {
            return self.refuse(place, format!("`{base}` is inline and uses itself, so its expansion never ends; remove `#[inline]`"));
        } else if name.len() > MAX_NAME_LENGTH
            || self.found.known.len() > MAX_INSTANCES
            || self.found.inlining.len() >= MAX_INLINE_DEPTH
        {
            self.found.has_overflowed = true;
            let message = format!(
                "the expansion of `{base}` never ends, or is too large: it leads to ever longer arguments, \
                 more than {MAX_INSTANCES} distinct uses, or inline rules {MAX_INLINE_DEPTH} deep"
            );
            return self.refuse(place, message);
        }
        let scope: Vec<_> =
            variant.parameters.iter().map(|it| it.to_string()).zip(arguments).collect();
        self.found.used_templates.entry(at).or_default().get_or_insert_with(|| scope.clone());
        let rules = rules_in(variant, &scope);
        if rules.is_empty() {
            return self.refuse(place, format!("`{name}` has no rule whose `%if` holds"));
        }
        let yields = yield_in(variant, &scope, self.this);
        if !variant.is_inline {
            let info = NonterminalInfo {
                label: variant.label.clone(),
                missing: variant.missing.clone(),
                ..NonterminalInfo::made_up(variant.name.span().into(), yields.ty())
            };
            let origin = NonterminalOrigin::Instance(base);
            let (head, piece) = self.add_nonterminal(name, origin, info, yields);
            self.found.instances.push(Instance { head, variant, scope });
            return piece;
        }
        self.found.inlining.push(name.clone());
        let rules: Vec<Piece> =
            rules.into_iter().map(|rule| self.rule(variant, rule, &yields, &scope)).collect();
        self.found.inlining.pop();
        let piece = Piece::any_of(&rules, name.clone(), yields);
        self.found.known.insert(name, piece.clone());
        piece
    }
}
