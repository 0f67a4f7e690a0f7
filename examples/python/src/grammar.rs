//! The syntax of Python 3.11, in the order and the names of "Full Grammar specification" in its
//! reference.

use crate::ast::{self, *};
use crate::builder::Builder;
use crate::mistake::{Mistake, refuse};
use crate::parameters::{self, Item};
use crate::strings::{self, Literal};
use crate::targets::{self, Purpose};
use crate::{arguments, numbers};
use ExprKind as E;
use ParameterKind::{Either, OtherKeywords, OtherPositionals};
use PatternKind as P;
use StmtKind as S;

#[slr::grammar(arguments(tree: Builder<'a>), error = Mistake)]
#[cfg_attr(feature = "lossless", lossless)]
#[layout(newline = Newline, indent = Indent, dedent = Dedent)]
#[skip(r"#[^\r\n]*")]
#[skip(r"\x0C")]
#[skip(r"\\(\r\n?|\n)" %join %extend unless_last)]
#[fragment(digits = "[0-9](_?[0-9])*", exponent = "[eE][-+]?(?&digits)")]
#[fragment(float = r"((?&digits)?\.(?&digits)|(?&digits)\.)(?&exponent)?|(?&digits)(?&exponent)")]
#[fragment(letters = "[uU]|[rR][bB]?|[bB][rR]?", escape = r"\\(\r\n|(?s).)")]
#[rustfmt::skip]
pub enum Python<'a> {
    #[rule(all:Statements? => tree.list(&all.unwrap_or_default()))]
    File(Block<'a>),

    // Statements

    #[rule(before:Statements? last:CompoundStatement => {
        let mut all = before.unwrap_or_default();
        all.push(last);
        all
    })]
    #[rule(before:Statements? (first, rest):SimpleStatements => {
        let mut all = before.unwrap_or_default();
        all.push(first);
        all.extend(rest);
        all
    })]
    Statements(Vec<Stmt<'a>>),

    #[inline]
    #[rule((SimpleStatement (";" SimpleStatement)* ";"? Newline))]
    SimpleStatements((Stmt<'a>, Vec<Stmt<'a>>)),

    #[label("a statement")]
    #[rule(kind@at:(Assignment | KeywordStatement | Import) => tree.node(at, kind))]
    #[rule(value@at:Value => tree.node(at, S::Expr(value)))]
    SimpleStatement(Stmt<'a>),

    #[label("a statement")]
    #[rule(kind@at:(If | With | For | Try | While | Match) => tree.node(at, kind))]
    #[rule((FunctionDef | ClassDef))]
    CompoundStatement(Stmt<'a>),

    // Simple statements

    #[inline]
    #[rule(target:Expression ":" annotation:Expression value:("=" Value)?
        => S::AnnAssign { target: targets::single(target)?, annotation, value })]
    #[rule(first:StarExpressions "=" between:(StarExpressions "=")* value:Value
        => targets::assignment(tree, first, &between, value)?)]
    #[rule(target:Expression op:AugAssign value:Value => S::AugAssign { target: targets::single(target)?, op, value })]
    Assignment(StmtKind<'a>),

    #[inline]
    #[rule((Yield | StarExpressions))]
    Value(Expr<'a>),

    #[inline]
    #[rule("return" value:StarExpressions? => S::Return(value))]
    #[rule("raise" => S::Raise { exception: None, cause: None })]
    #[rule("raise" exception:Expression cause:("from" Expression)? => S::Raise { exception: Some(exception), cause })]
    #[rule("global" names:Name ++ "," => S::Global(tree.list(&names)))]
    #[rule("nonlocal" names:Name ++ "," => S::Nonlocal(tree.list(&names)))]
    #[rule("del" all:DelTarget ++ ","? => S::Delete(tree.list(&all)))]
    #[rule("assert" test:Expression message:("," Expression)? => S::Assert { test, message })]
    #[rule("pass" => S::Pass)]
    #[rule("break" => S::Break)]
    #[rule("continue" => S::Continue)]
    KeywordStatement(StmtKind<'a>),

    #[inline]
    #[rule("import" names:Renamed<DottedName> ++ "," => S::Import(tree.list(&names)))]
    #[rule("from" dots:Dots* module:DottedName "import" names:ImportTargets
        => S::ImportFrom { level: dots.iter().sum(), module, names })]
    #[rule("from" dots:Dots+ "import" names:ImportTargets => S::ImportFrom { level: dots.iter().sum(), module: &[], names })]
    Import(StmtKind<'a>),

    #[rule("." => 1)]
    #[rule("..." => 3)]
    Dots(usize),

    #[rule("(" all:Renamed<PlainName> ++ ","? ")" => tree.list(&all))]
    #[rule(all:Renamed<PlainName> ++ "," => tree.list(&all))]
    #[rule(@at:"*" => tree.list(&[Alias { path: &[], name: None, span: at.into() }]))]
    ImportTargets(&'a [Alias<'a>]),

    #[params(Path)]
    #[rule(path:Path name:("as" Name)? %span at => Alias { path, name, span: at.into() })]
    Renamed(Alias<'a>),

    #[rule(names:Name ++ "." => tree.list(&names))]
    DottedName(&'a [&'a str]),

    #[rule(name:Name => tree.list(&[name]))]
    PlainName(&'a [&'a str]),

    // Compound statements

    #[rule(":" Newline Indent all:Statements Dedent => tree.list(&all))]
    #[rule(":" (first, rest):SimpleStatements => tree.prepend(first, &rest))]
    Block(ast::Block<'a>),

    #[inline]
    #[rule(block:("else" Block)? => block.unwrap_or_default())]
    Else(ast::Block<'a>),

    #[inline]
    #[rule(=> Timing::Sync)]
    #[rule("async" => Timing::Async)]
    Async(Timing),

    #[inline]
    #[rule(all:("@" NamedExpression Newline)* => tree.list(&all))]
    Decorators(Exprs<'a>),

    #[rule(decorators:Decorators (name, arguments, body)@at:("class" Name Arguments? Block)
        => tree.node(at, S::ClassDef(tree.one(Class { decorators, name, arguments: arguments.unwrap_or_default(), body }))))]
    ClassDef(Stmt<'a>),

    #[rule(decorators:Decorators (timing, name, parameters, returns, body)@at:(
        Async "def" Name "(" Parameters<Annotated, StarAnnotated> ")" ("->" Expression)? Block
    ) => tree.node(at, S::FunctionDef(tree.one(Function { decorators, timing, name, parameters, returns, body }))))]
    FunctionDef(Stmt<'a>),

    #[params(Plain, Starred)]
    #[rule(items:Parameter<Plain, Starred> ** ","? => parameters::arranged(tree, &items)?)]
    Parameters(&'a [ast::Parameter<'a>]),

    #[label("a parameter")]
    #[params(Plain, Starred)]
    #[rule(name@at:Plain default:("=" Expression)? => parameters::named(tree, Either, at, name, default))]
    #[rule(@at:"/" => Item::Slash(at.into()))]
    #[rule(@at:"*" => Item::BareStar(at.into()))]
    #[rule("*" name@at:Starred => parameters::named(tree, OtherPositionals, at, name, None))]
    #[rule("**" name@at:Plain => parameters::named(tree, OtherKeywords, at, name, None))]
    Parameter(Item<'a>),

    #[inline]
    #[rule((Name (":" Expression)?))]
    Annotated((&'a str, Option<Expr<'a>>)),

    #[inline]
    #[rule((Name (":" StarExpression)?))]
    StarAnnotated((&'a str, Option<Expr<'a>>)),

    #[inline]
    #[rule(name:Name => (name, None))]
    Unannotated((&'a str, Option<Expr<'a>>)),

    #[inline]
    #[rule("if" test:NamedExpression body:Block otherwise:(Elif | Else) => S::If { test, body, otherwise })]
    If(StmtKind<'a>),

    #[rule("elif" test:NamedExpression body:Block otherwise:(Elif | Else) %span at
        => tree.list(&[tree.node(at, S::If { test, body, otherwise })]))]
    Elif(ast::Block<'a>),

    #[inline]
    #[rule("while" test:NamedExpression body:Block otherwise:Else => S::While { test, body, otherwise })]
    While(StmtKind<'a>),

    #[inline]
    #[rule(timing:Async "for" target:Commas<StarTarget> "in" iterable:StarExpressions body:Block otherwise:Else
        => S::For(tree.one(ast::For { timing, target, iterable, body, otherwise })))]
    For(StmtKind<'a>),

    #[inline]
    #[rule(timing:Async "with" items:WithItems body:Block => S::With { timing, items, body })]
    With(StmtKind<'a>),

    // `with (a, b):` has two items, but `with (a, b) as c:` has a tuple.
    #[rule("(" items:WithItem ++ ","? ")" %prefer => tree.list(&items))]
    #[rule(items:WithItem ++ "," => tree.list(&items))]
    WithItems(&'a [ast::WithItem<'a>]),

    #[rule(context:Expression target:("as" StarTarget)? %fork => ast::WithItem { context, target })]
    WithItem(ast::WithItem<'a>),

    #[inline]
    #[rule("try" body:Block "finally" finally:Block
        => S::Try(tree.one(ast::Try { body, handlers: &[], otherwise: &[], finally })))]
    #[rule(parts:Handled<Except> => S::Try(parts))]
    #[rule(parts:Handled<ExceptStar> => S::TryStar(parts))]
    Try(StmtKind<'a>),

    #[params(Kind)]
    #[rule("try" body:Block handlers:Kind+ otherwise:Else finally:("finally" Block)?
        => tree.one(ast::Try { body, handlers: tree.list(&handlers), otherwise, finally: finally.unwrap_or_default() }))]
    Handled(&'a ast::Try<'a>),

    #[rule("except" body:Block %span at => tree.one(Handler { class: None, name: None, body, span: at.into() }))]
    #[rule("except" class:Expression name:("as" Name)? body:Block %span at
        => tree.one(Handler { class: Some(class), name, body, span: at.into() }))]
    Except(&'a Handler<'a>),

    #[rule("except" "*" class:Expression name:("as" Name)? body:Block %span at
        => tree.one(Handler { class: Some(class), name, body, span: at.into() }))]
    ExceptStar(&'a Handler<'a>),

    // The match statement

    #[inline]
    #[rule("match" subject:(NamedExpression | Tuple<StarNamedExpression>) ":" Newline Indent cases:Case+ Dedent
        => S::Match { subject, cases: tree.list(&cases) })]
    Match(StmtKind<'a>),

    #[rule("case" pattern:Patterns guard:("if" NamedExpression)? body:Block => ast::Case { pattern, guard, body })]
    Case(ast::Case<'a>),

    #[rule(Pattern)]
    #[rule(all@at:OpenSequence => tree.node(at, P::Sequence(all)))]
    Patterns(ast::Pattern<'a>),

    #[label("a pattern")]
    #[rule(OrPattern)]
    #[rule(inner:OrPattern "as" name:CaptureTarget %span at => tree.node(at, P::As(Some(inner), Some(name))))]
    Pattern(ast::Pattern<'a>),

    #[rule(ClosedPattern)]
    #[rule(first:ClosedPattern rest:("|" ClosedPattern)+ %span at => tree.node(at, P::Or(tree.prepend(first, &rest))))]
    OrPattern(ast::Pattern<'a>),

    #[rule(value@at:(LiteralExpression | Attribute) => tree.node(at, P::Value(value)))]
    #[rule(value@at:Singleton => tree.node(at, P::Singleton(value)))]
    #[rule(name@at:Name => tree.node(at, P::As(None, Some(name))))]
    #[rule(@at:"_" => tree.node(at, P::As(None, None)))]
    #[rule("(" Pattern ")")]
    #[rule("(" all:OpenSequence? ")" %span at => tree.node(at, P::Sequence(all.unwrap_or_default())))]
    #[rule("[" all:MaybeStarPattern ** ","? "]" %span at => tree.node(at, P::Sequence(tree.list(&all))))]
    #[rule("{" entries:KeyValuePattern ** ","? "}" %span at
        => tree.node(at, P::Mapping { entries: tree.list(&entries), rest: None }))]
    #[rule("{" entries:(KeyValuePattern ++ "," ",")? "**" rest:CaptureTarget ","? "}" %span at
        => tree.node(at, P::Mapping { entries: tree.list(&entries.unwrap_or_default()), rest: Some(rest) }))]
    #[rule(class:NameOrAttribute "(" all:PatternArgument ** ","? ")" %span at
        => tree.node(at, arguments::of_pattern(tree, class, &all)?))]
    ClosedPattern(ast::Pattern<'a>),

    #[rule((Signed<Real> | Signed<ImaginaryNumber> | Strings))]
    #[rule(real:Signed<Real> op:SumOp imaginary:ImaginaryNumber %span at => tree.node(at, E::BinOp(real, op, imaginary)))]
    LiteralExpression(Expr<'a>),

    #[params(Number)]
    #[rule(Number)]
    #[rule("-" number:Number %span at => tree.node(at, E::UnaryOp(UnaryOp::USub, number)))]
    Signed(Expr<'a>),

    #[rule(name@at:Name => if name == "_" { refuse(at, "`_` is no name to capture with")? } else { name })]
    CaptureTarget(&'a str),

    #[rule(owner:NameOrAttribute "." name:Name %span at => tree.node(at, E::Attribute(owner, name)))]
    Attribute(Expr<'a>),

    #[rule(Attribute)]
    #[rule(name@at:Name => tree.node(at, E::Name(name)))]
    NameOrAttribute(Expr<'a>),

    #[rule(first:MaybeStarPattern "," rest:MaybeStarPattern ** ","? => tree.prepend(first, &rest))]
    OpenSequence(&'a [ast::Pattern<'a>]),

    #[rule(Pattern)]
    #[rule("*" name:Name %span at => tree.node(at, P::Star(Some(name))))]
    #[rule("*" "_" %span at => tree.node(at, P::Star(None)))]
    MaybeStarPattern(ast::Pattern<'a>),

    #[rule(key:(LiteralExpression | Attribute) ":" value:Pattern => (key, value))]
    #[rule(key@at:Singleton ":" value:Pattern => (tree.node(at, E::Constant(key)), value))]
    KeyValuePattern((Expr<'a>, ast::Pattern<'a>)),

    #[rule(((Name "=")? Pattern))]
    #[rule("_" "=" value:Pattern => (Some("_"), value))]
    PatternArgument((Option<&'a str>, ast::Pattern<'a>)),

    // Expressions

    #[inline]
    #[rule(Commas<StarExpression>)]
    StarExpressions(Expr<'a>),

    #[params(Element)]
    #[rule((Element | Tuple<Element>))]
    Commas(Expr<'a>),

    #[inline]
    #[params(Element)]
    #[rule(first:Element "," rest:Element ** ","? %span at => tree.node(at, E::Tuple(tree.prepend(first, &rest))))]
    Tuple(Expr<'a>),

    #[rule((Expression | Star<BitwiseOr>))]
    StarExpression(Expr<'a>),

    #[rule((NamedExpression | Star<BitwiseOr>))]
    StarNamedExpression(Expr<'a>),

    #[inline]
    #[params(Operand)]
    #[rule("*" inner:Operand %span at => tree.node(at, E::Starred(inner)))]
    Star(Expr<'a>),

    #[rule(name@name_at:Identifier ":=" value:Expression %span at
        => tree.node(at, E::NamedExpr { target: tree.node(name_at, E::Name(name)), value }))]
    #[rule(Expression %fork)]
    NamedExpression(Expr<'a>),

    #[rule("yield" "from" value:Expression %span at => tree.node(at, E::YieldFrom(value)))]
    #[rule("yield" value:StarExpressions? %span at => tree.node(at, E::Yield(value)))]
    Yield(Expr<'a>),

    #[label("an expression")]
    #[rule(Disjunction)]
    #[rule(body:Disjunction "if" test:Disjunction "else" otherwise:Expression %span at
        => tree.node(at, E::IfExp { body, test, otherwise }))]
    #[rule("lambda" parameters:Parameters<Unannotated, Unannotated> ":" body:Expression %span at
        => tree.node(at, E::Lambda { parameters, body }))]
    Expression(Expr<'a>),

    #[rule(Conjunction)]
    #[rule(first:Conjunction rest:("or" Conjunction)+ %span at => tree.node(at, E::BoolOp(BoolOp::Or, tree.prepend(first, &rest))))]
    Disjunction(Expr<'a>),

    #[rule(Inversion)]
    #[rule(first:Inversion rest:("and" Inversion)+ %span at => tree.node(at, E::BoolOp(BoolOp::And, tree.prepend(first, &rest))))]
    Conjunction(Expr<'a>),

    #[label("an expression")]
    #[rule(Comparison)]
    #[rule("not" a:Inversion %span at => tree.node(at, E::UnaryOp(UnaryOp::Not, a)))]
    Inversion(Expr<'a>),

    #[rule(BitwiseOr)]
    #[rule(first:BitwiseOr rest:(Comparator BitwiseOr)+ %span at => tree.node(at, E::Compare(first, tree.list(&rest))))]
    Comparison(Expr<'a>),

    #[rule(BitwiseXor)]
    #[rule(a:BitwiseOr "|" b:BitwiseXor %span at => tree.node(at, E::BinOp(a, BinaryOp::BitOr, b)))]
    BitwiseOr(Expr<'a>),

    #[rule(BitwiseAnd)]
    #[rule(a:BitwiseXor "^" b:BitwiseAnd %span at => tree.node(at, E::BinOp(a, BinaryOp::BitXor, b)))]
    BitwiseXor(Expr<'a>),

    #[rule(Shift)]
    #[rule(a:BitwiseAnd "&" b:Shift %span at => tree.node(at, E::BinOp(a, BinaryOp::BitAnd, b)))]
    BitwiseAnd(Expr<'a>),

    #[rule(Sum)]
    #[rule(a:Shift op:ShiftOp b:Sum %span at => tree.node(at, E::BinOp(a, op, b)))]
    Shift(Expr<'a>),

    #[rule(Term)]
    #[rule(a:Sum op:SumOp b:Term %span at => tree.node(at, E::BinOp(a, op, b)))]
    Sum(Expr<'a>),

    #[rule(Factor)]
    #[rule(a:Term op:TermOp b:Factor %span at => tree.node(at, E::BinOp(a, op, b)))]
    Term(Expr<'a>),

    #[label("an expression")]
    #[rule(Power)]
    #[rule(op:Sign a:Factor %span at => tree.node(at, E::UnaryOp(op, a)))]
    Factor(Expr<'a>),

    #[rule(AwaitPrimary)]
    #[rule(a:AwaitPrimary "**" b:Factor %span at => tree.node(at, E::BinOp(a, BinaryOp::Pow, b)))]
    Power(Expr<'a>),

    #[rule(Primary)]
    #[rule("await" a:Primary %span at => tree.node(at, E::Await(a)))]
    AwaitPrimary(Expr<'a>),

    #[rule(owner:Primary "." name:Name %span at => tree.node(at, E::Attribute(owner, name)))]
    #[rule(callee:Primary all:Arguments %span at => tree.node(at, E::Call(callee, all)))]
    #[rule(callee:Primary only@own:("(" Generator ")") %span at
        => tree.node(at, E::Call(callee, tree.list(&[ast::Argument::Positional(tree.node(own, only))]))))]
    #[rule(owner:Primary "[" index:Slices "]" %span at => tree.node(at, E::Subscript(owner, index)))]
    // At the beginning of a statement, only what follows tells the name `match` from the keyword.
    #[rule(name@at:Identifier %fork => tree.node(at, E::Name(name)))]
    #[rule(value@at:Singleton => tree.node(at, E::Constant(value)))]
    #[rule(@at:"..." => tree.node(at, E::Constant(Constant::Ellipsis)))]
    #[rule((Real | ImaginaryNumber | Strings))]
    #[rule("(" (Yield | NamedExpression) ")")]
    #[rule(kind@at:Display => tree.node(at, kind))]
    Primary(Expr<'a>),

    #[inline]
    #[rule(Name)]
    #[rule("match" => "match")]
    Identifier(&'a str),

    #[rule(Slice)]
    #[rule(only@at:Star<Expression> => tree.node(at, E::Tuple(tree.list(&[only]))))]
    #[rule(Tuple<(Slice | Star<Expression>)>)]
    Slices(Expr<'a>),

    #[rule(NamedExpression)]
    #[rule(lower:Expression? ":" upper:Expression? step:(":" Expression?)? %span at
        => tree.node(at, E::Slice { lower, upper, step: step.flatten() }))]
    Slice(Expr<'a>),

    #[inline]
    #[rule("(" ")" => E::Tuple(&[]))]
    #[rule("(" (OpenTuple | Generator) ")")]
    #[rule("[" all:StarNamedExpression ** ","? "]" => E::List(tree.list(&all)))]
    #[rule("[" element:NamedExpression clauses:Clauses "]" => E::ListComp(element, clauses))]
    #[rule("{" all:StarNamedExpression ++ ","? "}" => E::Set(tree.list(&all)))]
    #[rule("{" element:NamedExpression clauses:Clauses "}" => E::SetComp(element, clauses))]
    #[rule("{" all:DoubleStarredPair ** ","? "}" => E::Dict(tree.list(&all)))]
    #[rule("{" entry:Pair clauses:Clauses "}" => E::DictComp(tree.one(entry), clauses))]
    Display(ExprKind<'a>),

    #[inline]
    #[rule(first:StarNamedExpression "," rest:StarNamedExpression ** ","? => E::Tuple(tree.prepend(first, &rest)))]
    OpenTuple(ExprKind<'a>),

    #[inline]
    #[rule(element:NamedExpression clauses:Clauses => E::GeneratorExp(element, clauses))]
    Generator(ExprKind<'a>),

    #[rule(Pair)]
    #[rule("**" value:BitwiseOr => Entry { key: None, value })]
    DoubleStarredPair(Entry<'a>),

    #[inline]
    #[rule(key:Expression ":" value:Expression => Entry { key: Some(key), value })]
    Pair(Entry<'a>),

    #[rule(all:Clause+ => tree.list(&all))]
    Clauses(&'a [&'a ast::Clause<'a>]),

    #[rule(timing:Async "for" target:Commas<StarTarget> "in" iterable:Disjunction conditions:("if" Disjunction)*
        => tree.one(ast::Clause { timing, target, iterable, conditions: tree.list(&conditions) }))]
    Clause(&'a ast::Clause<'a>),

    #[inline]
    #[rule("(" all:Argument ** ","? ")" => arguments::of_call(tree, &all)?)]
    Arguments(&'a [ast::Argument<'a>]),

    #[label("an argument")]
    #[rule(value:(NamedExpression | Star<Expression>) => ast::Argument::Positional(value))]
    #[rule(name:Identifier "=" value:Expression %span at
        => ast::Argument::Keyword(tree.one(Keyword { name: Some(name), value, span: at.into() })))]
    #[rule("**" value:Expression %span at => ast::Argument::Keyword(tree.one(Keyword { name: None, value, span: at.into() })))]
    Argument(ast::Argument<'a>),

    // Targets

    #[rule(target:(Primary | Star<Primary>) => targets::checked(target, Purpose::Assign)?)]
    StarTarget(Expr<'a>),

    #[rule(target:Primary => targets::checked(target, Purpose::Delete)?)]
    DelTarget(Expr<'a>),

    // Literals

    #[inline]
    #[rule("None" => Constant::None)]
    #[rule("True" => Constant::Bool(true))]
    #[rule("False" => Constant::Bool(false))]
    Singleton(Constant<'a>),

    #[inline]
    #[rule(text@at:Integer => tree.node(at, E::Constant(numbers::integer(text))))]
    #[rule(value@at:Float => tree.node(at, E::Constant(Constant::Float(value))))]
    Real(Expr<'a>),

    #[inline]
    #[rule(value@at:Imaginary => tree.node(at, E::Constant(Constant::Imaginary(value))))]
    ImaginaryNumber(Expr<'a>),

    #[rule(first:Quoted rest:Quoted* %span at => tree.node(at.clone(), strings::joined(tree, first, &rest, at)?))]
    Strings(Expr<'a>),

    #[rule(text@at:String => strings::plain(tree, text, at)?)]
    #[rule(FStringStart pieces:(Text | Field<(FormatText | Field<FormatText>)>)* FStringEnd %span at => strings::formatted(tree, &pieces, at)?)]
    Quoted(Literal<'a>),

    #[rule(text:FStringText => Piece::Text(text))]
    Text(Piece<'a>),

    // `Nested` is what its format may hold.
    #[params(Nested)]
    #[rule(@open:"{" value:FieldExpression echo:"="? conversion@flag:Converter? format@rest:Format<Nested>? @close:"}" => {
        let end = if format.is_some() { rest.start } else { close.start };
        strings::check_field(tree, open.end..end)?;
        if conversion.is_some() && flag.end < end {
            refuse(flag, "`:` or `}` must come straight after a conversion")?;
        }
        Piece::Field(tree.one(ast::Field { value, is_echoed: echo.is_some(), conversion, format: format.unwrap_or_default() }))
    })]
    Field(Piece<'a>),

    #[rule((Yield | NamedExpression))]
    #[rule(kind@at:(OpenTuple | Generator) => tree.node(at, kind))]
    FieldExpression(Expr<'a>),

    #[params(Nested)]
    #[rule(sign:FormatStart rest:Nested* => match sign {
        "" => tree.list(&rest),
        _ => tree.prepend(Piece::Text(sign), &rest),
    })]
    Format(&'a [Piece<'a>]),

    // Operators

    #[inline]
    #[rule("==" => CompareOp::Eq)]
    #[rule("!=" => CompareOp::NotEq)]
    #[rule("<" => CompareOp::Lt)]
    #[rule("<=" => CompareOp::LtE)]
    #[rule(">" => CompareOp::Gt)]
    #[rule(">=" => CompareOp::GtE)]
    #[rule("in" => CompareOp::In)]
    #[rule("not" "in" => CompareOp::NotIn)]
    #[rule("is" => CompareOp::Is)]
    #[rule("is" "not" => CompareOp::IsNot)]
    Comparator(CompareOp),

    #[inline]
    #[rule("<<" => BinaryOp::LShift)]
    #[rule(">>" => BinaryOp::RShift)]
    ShiftOp(BinaryOp),

    #[inline]
    #[rule("+" => BinaryOp::Add)]
    #[rule("-" => BinaryOp::Sub)]
    SumOp(BinaryOp),

    #[inline]
    #[rule("*" => BinaryOp::Mult)]
    #[rule("/" => BinaryOp::Div)]
    #[rule("//" => BinaryOp::FloorDiv)]
    #[rule("%" => BinaryOp::Mod)]
    #[rule("@" => BinaryOp::MatMult)]
    TermOp(BinaryOp),

    #[inline]
    #[rule("+" => UnaryOp::UAdd)]
    #[rule("-" => UnaryOp::USub)]
    #[rule("~" => UnaryOp::Invert)]
    Sign(UnaryOp),

    #[label("an assignment")]
    #[token("+=" => BinaryOp::Add)]
    #[token("-=" => BinaryOp::Sub)]
    #[token("*=" => BinaryOp::Mult)]
    #[token("@=" => BinaryOp::MatMult)]
    #[token("/=" => BinaryOp::Div)]
    #[token("%=" => BinaryOp::Mod)]
    #[token("&=" => BinaryOp::BitAnd)]
    #[token("|=" => BinaryOp::BitOr)]
    #[token("^=" => BinaryOp::BitXor)]
    #[token("<<=" => BinaryOp::LShift)]
    #[token(">>=" => BinaryOp::RShift)]
    #[token("**=" => BinaryOp::Pow)]
    #[token("//=" => BinaryOp::FloorDiv)]
    AugAssign(BinaryOp),

    // Tokens

    #[label("the end of the line")] Newline,
    #[label("an indent")] Indent,
    #[label("the end of the block")] Dedent,

    #[contextual] #[token("match")] MatchKeyword,
    #[contextual] #[token("case")] CaseKeyword,
    #[contextual] #[token("_")] Wildcard,

    #[label("a name")]
    #[missing("")]
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'a str),

    #[label("a number")]
    #[regex("[1-9](_?[0-9])*|0(_?0)*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    Integer(&'a str),

    #[label("a number")]
    #[regex(text: "(?&float)" => numbers::float(text))]
    Float(f64),

    #[label("an imaginary number")]
    #[regex(text: "((?&float)|(?&digits))[jJ]" => numbers::float(&text[..text.len() - 1]))]
    Imaginary(f64),

    #[label("a string")]
    #[regex(r"(?&letters)?'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&letters)?"([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"(?&letters)?'''('{0,2}([^'\\]|(?&escape)))*'''")]
    #[regex(r#"(?&letters)?"""("{0,2}([^"\\]|(?&escape)))*""""#)]
    #[regex(r#"(?&letters)?('''|""")"# %span at => refuse(at, "this string is never closed")?)]
    String(&'a str),

    // The text of an f-string has a mode, and the expression of each field is in `Main` again.
    #[label("a string")]
    #[regex(r#"[fF]('''|"""|'|")"# %push Formatted)]
    #[regex(r#"(?:[fF][rR]|[rR][fF])('''|"""|'|")"# %push RawFormatted)]
    FStringStart,

    #[label("the end of the string")]
    #[regex(r"\1" %in Formatted RawFormatted %pop)]
    FStringEnd,

    #[label("text")]
    #[regex(r#"([^{}\\'"\r\n]|\\(\r\n|[^{}])|\\N\{[^{}'"]*\})+"# %in Formatted)]
    #[regex(r#"([^{}\\'"\r\n]|\\(\r\n|[^{}]))+"# %in RawFormatted)]
    #[regex(r#"[\\'"]|\r\n?|\n"# %in Formatted RawFormatted)]
    #[regex(braces: r"\{\{|\}\}" %in Formatted RawFormatted => &braces[1..])]
    FStringText(&'a str),

    #[regex("!s" => Conversion::Str)]
    #[regex("!r" => Conversion::Repr)]
    #[regex("!a" => Conversion::Ascii)]
    #[label("a conversion")]
    Converter(Conversion),

    // In `{x:=5}`, the `=` is part of the format.
    #[label("`:`")]
    #[contextual]
    #[regex(text: ":=?" %switch InFormat => &text[1..])]
    FormatStart(&'a str),

    #[label("text")]
    #[regex(text: "[^{}]+" %in InFormat => Piece::Text(text))]
    FormatText(Piece<'a>),

    #[token("{" %in Main Formatted RawFormatted InFormat %push Main)] OpenBrace,
    #[token("}" %in Main InFormat %pop)] CloseBrace,
}

/// A backslash needs a line to join.
fn unless_last(_: &str, rest: &str) -> Option<usize> {
    (!rest.is_empty()).then_some(0)
}
