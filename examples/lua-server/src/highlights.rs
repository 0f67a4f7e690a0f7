//! Semantic tokens. A name is classed by where it stands in the tree.

use crate::document::Document;
use crate::grammar::{LuaField as Field, LuaKind as Kind};
use crate::syntax::{Node, keyword, neighbour};
use lsp_types::{Position, SemanticToken, SemanticTokenType, SemanticTokensLegend};

#[derive(Clone, Copy)]
enum Class {
    Comment,
    Function,
    Keyword,
    Method,
    Number,
    Operator,
    Parameter,
    Property,
    String,
    Variable,
}

/// In the order of [`Class`].
pub fn legend() -> SemanticTokensLegend {
    let token_types = vec![
        SemanticTokenType::COMMENT,
        SemanticTokenType::FUNCTION,
        SemanticTokenType::KEYWORD,
        SemanticTokenType::METHOD,
        SemanticTokenType::NUMBER,
        SemanticTokenType::OPERATOR,
        SemanticTokenType::PARAMETER,
        SemanticTokenType::PROPERTY,
        SemanticTokenType::STRING,
        SemanticTokenType::VARIABLE,
    ];
    SemanticTokensLegend { token_types, token_modifiers: Vec::new() }
}

pub fn highlights(document: &Document) -> Vec<SemanticToken> {
    let shebang = document.shebang().map(|span| (span, Class::Comment));
    let leaves = document.tree().root().leaves();
    let classed = leaves.filter_map(|leaf| Some((leaf.span(), class_of(leaf)?)));
    let mut tokens = Vec::new();
    let mut previous = Position::default();
    for (span, class) in shebang.into_iter().chain(classed) {
        // Few clients take a token of several lines.
        for lsp_types::Range { start, end } in document.lines().split(span) {
            let origin = if start.line == previous.line { previous.character } else { 0 };
            tokens.push(SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - origin,
                length: end.character - start.character,
                token_type: class as u32,
                token_modifiers_bitset: 0,
            });
            previous = start;
        }
    }
    tokens
}

fn class_of(leaf: Node<'_>) -> Option<Class> {
    match leaf.kind() {
        Kind::Comment => Some(Class::Comment),
        Kind::Numeral => Some(Class::Number),
        Kind::Quoted => Some(Class::String),
        Kind::Word => Some(class_of_word(leaf).unwrap_or(Class::Variable)),
        kind if keyword(kind).is_some() => Some(Class::Keyword),
        _ if leaf.field() == Some(Field::Op) => Some(Class::Operator),
        _ => None,
    }
}

fn class_of_word(word: Node<'_>) -> Option<Class> {
    // This is a `Name`, or a `Var` that has nothing else.
    let name = word.parent()?;
    let owner = name.parent()?;
    match (owner.kind(), name.field()?) {
        (_, Field::Method) => Some(Class::Method),
        (Kind::Parameters, _) => Some(Class::Parameter),
        (Kind::Declared, Field::Attribute) => Some(Class::Keyword),
        (Kind::Call, Field::Callee) if is_called(name) => Some(Class::Function),
        (Kind::Var, Field::Name) if is_called(owner) => Some(Class::Function),
        (Kind::Var | Kind::Field, Field::Name) => Some(Class::Property),
        (Kind::Stat, Field::Name | Field::Path) if is_before_body(name) => Some(Class::Function),
        _ => None,
    }
}

/// In `a:b()`, the callee is only the object.
fn is_called(node: Node<'_>) -> bool {
    node.field() == Some(Field::Callee)
        && node.parent().is_some_and(|call| call.child(Field::Method).is_none())
}

fn is_before_body(name: Node<'_>) -> bool {
    neighbour(name, Node::next_sibling).is_some_and(|node| node.kind() == Kind::Body)
}
