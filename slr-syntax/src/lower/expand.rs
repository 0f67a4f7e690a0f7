//! From an expression to a piece: groups, lists, inline rules and rules with parameters.

use super::piece::{MAX_SEQUENCES, Piece, Product, Sequence, Yield, product};
use super::symbols::Entry;
use super::{Instance, Lowering};
use crate::expression::{Expression, Form, Least, joined};
use crate::rule::Name;
use crate::{Build, Combiner, NonterminalInfo, Place, Role};
use quote::{ToTokens, quote};
use slr_core::{NonterminalId, Symbol};

/// How deep inline rules may use one another.
const MAX_INLINE_DEPTH: usize = 32;
/// The longest name that a use of a rule with parameters may have, its arguments included.
const MAX_NAME_LENGTH: usize = 1000;
/// The most distinct uses of rules with parameters.
const MAX_INSTANCES: usize = 10_000;

/// The parameters in force, with their arguments.
pub(super) type Scope = [(String, Piece)];

impl Lowering<'_> {
    pub(super) fn piece(&mut self, expression: &Expression, scope: &Scope) -> Piece {
        let place = expression.place;
        match &expression.form {
            Form::Symbol(name, arguments) => {
                let arguments = arguments.iter().map(|it| self.piece(it, scope)).collect();
                self.named(name, arguments, scope, place)
            }
            Form::Group(alternatives) => {
                let sequence = |parts: &Vec<Expression>| {
                    let pieces: Vec<_> = parts.iter().map(|it| self.piece(it, scope)).collect();
                    self.sequence(&pieces, place)
                };
                choice(alternatives.iter().map(sequence).collect(), place)
            }
            Form::Optional(item) => {
                let item = self.piece(item, scope);
                Piece { name: format!("{}?", item.operand()), has_mark: true, ..item.optional() }
            }
            Form::List { item, least, separator } => {
                let item = self.piece(item, scope);
                let separator =
                    separator.as_ref().map(|it| (self.piece(&it.expression, scope), it.may_trail));
                let name = least.list(
                    item.operand(),
                    separator.as_ref().map(|(it, may_trail)| (it.operand(), *may_trail)),
                );
                let mut list = self.list(item, separator.as_ref().map(|(it, _)| it), place);
                if let Some((separator, true)) = separator {
                    let pieces = [list, separator.optional()];
                    let sequences = self
                        .product(&pieces, place)
                        .into_iter()
                        .map(|it| it.combine(Combiner::Tuple, |at| at == 0));
                    let [kept, _] = pieces;
                    list = Piece { sequences: sequences.collect(), ..kept };
                }
                Piece {
                    name,
                    has_mark: true,
                    ..if *least == Least::Zero { list.or_empty(Build::EmptyList) } else { list }
                }
            }
        }
    }

    /// A stand-in for something that cannot be expanded, and has been reported.
    pub(super) fn broken(&mut self) -> Piece {
        Piece {
            is_broken: true,
            ..Piece::symbol("?".into(), self.symbols.stand_in(), Yield::Nothing)
        }
    }

    fn refuse(&mut self, place: Place, message: String) -> Piece {
        self.diagnostics.error(place, message);
        self.broken()
    }

    pub(super) fn product(&mut self, pieces: &[Piece], place: Place) -> Vec<Product> {
        product(pieces).unwrap_or_else(|| {
            let message = format!(
                "written out, this is too large: the limit is {MAX_SEQUENCES} plain rules; \
                 move some optional or inline parts into a nonterminal of their own"
            );
            let sequence = self.refuse(place, message).sequences.remove(0).0;
            vec![Product { sequence, parts: vec![(Build::Unit, 0..0); pieces.len()] }]
        })
    }

    fn sequence(&mut self, pieces: &[Piece], place: Place) -> Piece {
        let combine = |it: Product| it.combine(Combiner::Tuple, |at| pieces[at].yields.counts());
        Piece {
            name: joined(pieces.iter().map(|it| &it.name), " "),
            has_mark: false,
            yields: Yield::of_all(pieces),
            sequences: self.product(pieces, place).into_iter().map(combine).collect(),
            is_broken: pieces.iter().any(|it| it.is_broken),
        }
    }

    /// The nonterminal for one or more of `item`. It recurses on the left, so the stack stays short.
    fn list(&mut self, item: Piece, separator: Option<&Piece>, place: Place) -> Piece {
        if item.is_broken || separator.is_some_and(|it| it.is_broken) {
            return self.broken();
        }
        let may_be_empty =
            |piece: &Piece| piece.sequences.iter().any(|(it, _)| it.symbols.is_empty());
        if may_be_empty(&item) && separator.is_none_or(may_be_empty) {
            let message = format!(
                "`{}` may be empty, so a list of it is ambiguous; repeat only what has some text",
                item.name
            );
            return self.refuse(place, message);
        }
        let name = Least::One.list(item.operand(), separator.map(|it| (it.operand(), false)));
        if let Some(known) = self.known.get(&name) {
            return known.clone();
        }
        let slr = &self.runtime;
        let yields = item.yields.inside(quote!(#slr::__private::Vec));
        let (head, list) = self.add_nonterminal(name, yields, place, Role::List);
        let first =
            Piece { sequences: vec![(Sequence::default(), Build::EmptyList)], ..list.clone() };
        let mut sequences = Vec::new();
        for pieces in [
            vec![first, item.clone()],
            [list.clone()].into_iter().chain(separator.cloned()).chain([item]).collect(),
        ] {
            let push =
                |it: Product| it.combine(Combiner::Push, |at| at == 0 || at + 1 == pieces.len());
            sequences.extend(self.product(&pieces, place).into_iter().map(push));
        }
        self.lists.push((head, Piece { sequences, ..list.clone() }.settled(), place));
        list
    }

    fn add_nonterminal(
        &mut self,
        name: String,
        yields: Yield,
        place: Place,
        role: Role,
    ) -> (NonterminalId, Piece) {
        let id = self.symbols.definition.add_nonterminal(&name);
        self.symbols.nonterminals.push(NonterminalInfo {
            place,
            ty: yields.ty(),
            role,
            may_be_unused: true,
            label: None,
        });
        let piece = Piece::symbol(name.clone(), Symbol::Nonterminal(id), yields);
        self.known.insert(name, piece.clone());
        (id, piece)
    }

    /// Whether `name` is one capital that no variant has, and is in the type of the one being read.
    fn is_undeclared_parameter(&self, name: &str) -> bool {
        let ty = self.reading.and_then(|it| it.ty.as_ref());
        matches!(name.as_bytes(), [b'A'..=b'Z'])
            && !self.symbols.has_variant(name)
            && ty.is_some_and(|ty| crate::types::mentions(ty, name))
    }

    fn named(&mut self, name: &Name, arguments: Vec<Piece>, scope: &Scope, place: Place) -> Piece {
        let spelled = name.to_string();
        let parameter = scope.iter().find(|(parameter, _)| *parameter == spelled);
        let entry = match parameter {
            Some((_, argument)) if arguments.is_empty() => return argument.clone(),
            Some(_) => None,
            None if self.is_undeclared_parameter(&spelled) => {
                let declared = scope.iter().map(|(parameter, _)| parameter);
                let all = joined(declared.chain([&spelled]), ", ");
                let message = format!(
                    "unknown symbol `{name}`; if it is a parameter, put `#[params({all})]` on the variant"
                );
                return self.refuse(name.span().into(), message);
            }
            None => match self.symbols.resolve_entry(name, self.diagnostics) {
                None => return self.broken(),
                entry => entry,
            },
        };
        let wanted = if let Some(Entry::Template(at)) = entry {
            self.variants[at].parameters.len()
        } else {
            0
        };
        if let Some(Entry::Template(at)) = entry {
            self.used_templates.insert(at);
        }
        match entry.filter(|_| arguments.len() == wanted) {
            None if wanted == 0 => self.refuse(place, format!("`{name}` takes no arguments")),
            None => {
                let parameters = joined(
                    entry
                        .iter()
                        .flat_map(|it| it.template())
                        .flat_map(|at| &self.variants[at].parameters),
                    ", ",
                );
                self.refuse(place, format!("`{name}` needs an argument for each parameter, as in `{name}<{parameters}>`"))
            }
            Some(Entry::Symbol(symbol)) => Piece::symbol(
                self.symbols.spelling(symbol),
                symbol,
                Yield::of(self.symbols.value_type(symbol).cloned()),
            ),
            Some(Entry::Template(_)) if arguments.iter().any(|it| it.is_broken) => self.broken(),
            Some(Entry::Template(at)) => self.instantiate(at, arguments, place),
        }
    }

    /// The use, with `arguments`, of the variant numbered `at`, which is inline or has parameters.
    fn instantiate(&mut self, at: usize, arguments: Vec<Piece>, place: Place) -> Piece {
        let variant = &self.variants[at];
        let base = syn::ext::IdentExt::unraw(&variant.name).to_string();
        let name = match &*arguments {
            [] => base.clone(),
            _ => format!("{base}<{}>", joined(arguments.iter().map(|it| &it.name), ", ")),
        };
        if let Some(known) = self.known.get(&name) {
            return known.clone();
        } else if self.has_overflowed {
            return self.broken();
        } else if self.inlining.contains(&name) {
            return self.refuse(place, format!("`{base}` is inline and uses itself, so its expansion never ends; remove `#[inline]`"));
        } else if name.len() > MAX_NAME_LENGTH
            || self.known.len() > MAX_INSTANCES
            || self.inlining.len() >= MAX_INLINE_DEPTH
        {
            self.has_overflowed = true;
            let message = format!(
                "the expansion of `{base}` never ends, or is too large: it leads to ever longer arguments, \
                 more than {MAX_INSTANCES} distinct uses, or inline rules {MAX_INLINE_DEPTH} deep"
            );
            return self.refuse(place, message);
        }
        let scope: Vec<_> =
            variant.parameters.iter().map(|it| it.to_string()).zip(arguments).collect();
        let argument_type = |name: &str| {
            let ty = scope.iter().find(|(parameter, _)| parameter == name)?.1.yields.ty();
            Some(ty.map_or_else(|| quote!(()), |ty| ty.into_token_stream()))
        };
        let yields =
            Yield::of(variant.ty.as_ref().map(|ty| crate::types::substitute(ty, &argument_type)));
        if !variant.is_inline {
            let (head, piece) =
                self.add_nonterminal(name, yields, variant.name.span().into(), Role::Written);
            self.symbols.nonterminals[head.index()].label.clone_from(&variant.label);
            self.instances.push(Instance { head, variant, scope });
            return piece;
        }
        self.inlining.push(name.clone());
        let rules: Vec<Piece> =
            variant.rules.iter().map(|rule| self.rule(variant, rule, &yields, &scope)).collect();
        self.inlining.pop();
        let is_broken = rules.iter().any(|it| it.is_broken);
        let piece = Piece {
            name: name.clone(),
            has_mark: false,
            yields,
            sequences: rules.into_iter().flat_map(|it| it.sequences).collect(),
            is_broken,
        };
        self.known.insert(name, piece.clone());
        piece
    }
}

fn choice(alternatives: Vec<Piece>, place: Place) -> Piece {
    let text = |piece: &Piece| piece.yields.ty().to_token_stream().to_string();
    let are_alike = alternatives.iter().all(|it| text(it) == text(&alternatives[0]));
    let mixed = alternatives.iter().find(|it| matches!(it.yields, Yield::Mixed(_)));
    Piece {
        name: format!("({})", joined(alternatives.iter().map(|it| &it.name), " | ")),
        has_mark: false,
        yields: if are_alike {
            mixed.unwrap_or(&alternatives[0]).yields.clone()
        } else {
            Yield::Mixed(place)
        },
        is_broken: alternatives.iter().any(|it| it.is_broken),
        sequences: alternatives.into_iter().flat_map(|it| it.sequences).collect(),
    }
    .settled()
}
