//! The syntax of Lua 5.4, after section 9 of its manual.

#![allow(unexpected_cfgs, reason = "not every package that holds this file has the feature")]

#[path = "numerals.rs"]
mod numerals;
#[path = "strings.rs"]
mod strings;

use super::ast::*;
use slr::LexError;
use std::fmt;

#[slr::grammar(lexer = bytes, error = Malformed, token_derive(Clone, Copy, Debug))]
#[cfg_attr(feature = "lossless", lossless)]
#[skip(r"[ \t\n\x0B\x0C\r]+")]
#[skip("--" %extend strings::comment_rest)]
#[left("or")]
#[left("and")]
#[left("<", ">", "<=", ">=", "~=", "==")]
#[left("|")]
#[left("~")]
#[left("&")]
#[left("<<", ">>")]
#[right("..")]
#[left("+", "-")]
#[left("*", "/", "//", "%")]
#[precedence(Unary)]
#[right("^")]
#[rustfmt::skip]
pub enum Lua<'a> {
    #[rule(mut stats:Stat* last:LastStat? %span span => { stats.extend(last); Block { stats, span } })]
    Block(Block<'a>),

    #[label("a statement")]
    #[rule(kind:StatKind %span span => Stat { kind, span })]
    Stat(Stat<'a>),

    #[inline]
    #[rule(";" => StatKind::Empty)]
    #[rule(targets:Var ++ "," "=" values:Exprs => StatKind::Assign { targets, values })]
    // A `(` goes on with the call before it, even from a new line.
    #[rule(call:Call %shift "(" => StatKind::Call(call))]
    #[rule("::" name:Name "::" => StatKind::Label(name))]
    #[rule("break" => StatKind::Break)]
    #[rule("goto" name:Name => StatKind::Goto(name))]
    #[rule("do" body:Block "end" => StatKind::Do(body))]
    #[rule("while" condition:Expr "do" body:Block "end"
        => StatKind::While(Box::new(Guarded { condition, body })))]
    #[rule("repeat" body:Block "until" condition:Expr
        => StatKind::Repeat(Box::new(Guarded { condition, body })))]
    #[rule("if" branches:Branch ++ "elseif" otherwise:("else" Block)? "end"
        => StatKind::If { branches, otherwise })]
    #[rule("for" name:Name "=" from:Expr "," to:Expr step:("," Expr)? "do" body:Block "end"
        => StatKind::NumericFor(Box::new(NumericFor { name, from, to, step, body })))]
    #[rule("for" names:Name ++ "," "in" values:Exprs "do" body:Block "end"
        => StatKind::GenericFor(Box::new(GenericFor { names, values, body })))]
    #[rule("function" path:Name ++ "." method:(":" Name)? function:Body
        => StatKind::Function { path, method, function })]
    #[rule("local" "function" name:Name function:Body => StatKind::LocalFunction(name, function))]
    #[rule("local" names:Declared ++ "," values:("=" Exprs)?
        => StatKind::Local { names, values: values.unwrap_or_default() })]
    StatKind(StatKind<'a>),

    #[label("a statement")]
    #[rule("return" values:Expr ** "," ";"? %span span => Stat { kind: StatKind::Return(values), span })]
    LastStat(Stat<'a>),

    #[rule(condition:Expr "then" body:Block => Guarded { condition, body })]
    Branch(Guarded<'a>),

    #[rule(name:Name attribute:("<" Name ">")? => Local { name, attribute })]
    Declared(Local<'a>),

    #[rule("(" list:Parameters ")" body:Block "end"
        => Box::new(Function { parameters: list.0, is_variadic: list.1, body }))]
    Body(Box<Function<'a>>),

    #[rule(names:Name ** "," => (names, false))]
    #[rule(names:Name ++ "," "," "..." => (names, true))]
    #[rule("..." => (Vec::new(), true))]
    Parameters((Vec<Name<'a>>, bool)),

    #[inline]
    #[rule(Expr ++ ",")]
    Exprs(Vec<Expr<'a>>),

    #[label("an expression")]
    #[rule("nil" %span span => Expr { kind: ExprKind::Nil, span })]
    #[rule("false" %span span => Expr { kind: ExprKind::Boolean(false), span })]
    #[rule("true" %span span => Expr { kind: ExprKind::Boolean(true), span })]
    #[rule("..." %span span => Expr { kind: ExprKind::Varargs, span })]
    #[rule(number:Numeral %span span => Expr { kind: ExprKind::Number(number), span })]
    #[rule("function" body:Body %span span => Expr { kind: ExprKind::Function(body), span })]
    #[rule((Text | Table))]
    #[rule(Prefix %shift "(")]
    #[rule(op:UnaryOp a:Expr %prec Unary %span span
        => Expr { kind: ExprKind::Unary(op, Box::new(a)), span })]
    #[rule(a:Expr op:BinaryOp b:Expr %span span
        => Expr { kind: ExprKind::Binary(op, Box::new(a), Box::new(b)), span })]
    Expr(Expr<'a>),

    // Inlined, so that the parser need not say whether a call is a statement before it sees a `(`.
    #[inline]
    #[rule((Var | Call | Parens))]
    Prefix(Expr<'a>),

    #[rule("(" inner:Expr ")" %span span => Expr { kind: ExprKind::Parens(Box::new(inner)), span })]
    Parens(Expr<'a>),

    #[rule(name:Word %span span => Expr { kind: ExprKind::Name(name), span })]
    #[rule(table:Prefix "[" key:Expr "]" %span span
        => Expr { kind: ExprKind::Index(Box::new(table), Box::new(key)), span })]
    #[rule(table:Prefix "." name:Name %span span
        => Expr { kind: ExprKind::Member(Box::new(table), name), span })]
    Var(Expr<'a>),

    #[rule(callee:Prefix method:(":" Name)? arguments:Arguments %span span
        => Expr { kind: ExprKind::Call(Box::new(Call { callee, method, arguments })), span })]
    Call(Expr<'a>),

    #[label("arguments")]
    #[rule("(" Expr ** "," ")")]
    #[rule(only:(Text | Table) => vec![only])]
    Arguments(Vec<Expr<'a>>),

    #[rule("{" fields:Field ** ("," | ";")? "}" %span span => Expr { kind: ExprKind::Table(fields), span })]
    Table(Expr<'a>),

    #[label("a field")]
    #[rule("[" key:Expr "]" "=" value:Expr => Field::Keyed(key, value))]
    #[rule(name:Name "=" value:Expr => Field::Named(name, value))]
    #[rule(value:Expr => Field::Positional(value))]
    Field(Field<'a>),

    #[rule(text:Quoted %span span => Expr { kind: ExprKind::String(text), span })]
    Text(Expr<'a>),

    #[rule(text:Word %span span => Name { text, span })]
    Name(Name<'a>),

    #[inline]
    #[rule("-" => UnaryOp::Negate)]
    #[rule("not" => UnaryOp::Not)]
    #[rule("#" => UnaryOp::Length)]
    #[rule("~" => UnaryOp::BitNot)]
    UnaryOp(UnaryOp),

    #[inline]
    #[rule("or" => BinaryOp::Or)]
    #[rule("and" => BinaryOp::And)]
    #[rule("<" => BinaryOp::Less)]
    #[rule(">" => BinaryOp::Greater)]
    #[rule("<=" => BinaryOp::LessOrEqual)]
    #[rule(">=" => BinaryOp::GreaterOrEqual)]
    #[rule("~=" => BinaryOp::NotEqual)]
    #[rule("==" => BinaryOp::Equal)]
    #[rule("|" => BinaryOp::BitOr)]
    #[rule("~" => BinaryOp::BitXor)]
    #[rule("&" => BinaryOp::BitAnd)]
    #[rule("<<" => BinaryOp::ShiftLeft)]
    #[rule(">>" => BinaryOp::ShiftRight)]
    #[rule(".." => BinaryOp::Concat)]
    #[rule("+" => BinaryOp::Add)]
    #[rule("-" => BinaryOp::Subtract)]
    #[rule("*" => BinaryOp::Multiply)]
    #[rule("/" => BinaryOp::Divide)]
    #[rule("//" => BinaryOp::FloorDivide)]
    #[rule("%" => BinaryOp::Modulo)]
    #[rule("^" => BinaryOp::Power)]
    BinaryOp(BinaryOp),

    #[label("a name")]
    #[missing("")]
    #[regex(text: "[A-Za-z_][A-Za-z0-9_]*" => str::from_utf8(text).unwrap_or_default())]
    Word(&'a str),

    #[label("a number")]
    #[missing(Number::Integer(0))]
    #[regex(text: r"\.?[0-9]" %extend numerals::rest => numerals::value(text)?)]
    Numeral(Number),

    #[label("a string")]
    #[missing(b"''")]
    #[regex(text: "[\"']" %extend strings::short_rest => strings::short(text)?)]
    #[regex(text: r"\[=*\[" %extend strings::long_rest => strings::long(text)?)]
    Quoted(&'a [u8]),

    #[token("and")] #[label("an operator")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] #[label("an operator")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,
    #[token("+")] #[label("an operator")] Plus,
    #[token("-")] #[label("an operator")] Minus,
    #[token("*")] #[label("an operator")] Star,
    #[token("/")] #[label("an operator")] Slash,
    #[token("//")] #[label("an operator")] TwoSlashes,
    #[token("%")] #[label("an operator")] Percent,
    #[token("^")] #[label("an operator")] Caret,
    #[token("#")] Hash,
    #[token("&")] #[label("an operator")] Ampersand,
    #[token("~")] #[label("an operator")] Tilde,
    #[token("|")] #[label("an operator")] Bar,
    #[token("<<")] #[label("an operator")] TwoLess,
    #[token(">>")] #[label("an operator")] TwoGreater,
    #[token("==")] #[label("an operator")] TwoEquals,
    #[token("~=")] #[label("an operator")] TildeEquals,
    #[token("<=")] #[label("an operator")] LessEquals,
    #[token(">=")] #[label("an operator")] GreaterEquals,
    #[token("<")] #[label("an operator")] Less,
    #[token(">")] #[label("an operator")] Greater,
    #[token("=")] Equals,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("::")] TwoColons,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] #[label("an operator")] TwoDots,
    #[token("...")] ThreeDots,
}

/// The tokens of a file, which may start with a byte order mark and a line such as `#!/bin/lua`.
pub fn tokens(
    file: &[u8],
) -> impl Iterator<Item = (Result<LuaToken<'_>, LexError<Malformed>>, Span)> {
    let mut text = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
    if text.starts_with(b"#") {
        text = &text[text.iter().position(|&byte| byte == b'\n').unwrap_or(text.len())..];
    }
    let (offset, mut is_over) = (file.len() - text.len(), false);
    Lua::lex(text).map_while(move |(mut token, span)| {
        if is_over {
            return None;
        }
        // Only a long comment with no end is refused at `--`, and all the rest belongs to it.
        if token.is_err() && text[span.start..].starts_with(b"--") {
            (token, is_over) = (Err(LexError::Action(Malformed::LongComment)), true);
        }
        Some((token, span.start + offset..span.end + offset))
    })
}

/// A token that starts well and goes wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Malformed {
    Number,
    Escape,
    String,
    LongString,
    LongComment,
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Number => "malformed number",
            Self::Escape => "invalid escape sequence in this string",
            Self::String => "unfinished string",
            Self::LongString => "unfinished long string",
            Self::LongComment => "unfinished long comment",
        })
    }
}
