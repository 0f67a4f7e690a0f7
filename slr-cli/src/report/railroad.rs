//! A railroad diagram for each nonterminal.

use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};
use slr_core::{Grammar, NonterminalId, RuleId, Symbol};

/// A longer body goes on in another row.
const ROW_SYMBOLS: usize = 7;

type Part = Box<dyn Node>;

/// SVG in which the library has escaped every name.
pub fn diagram(grammar: &Grammar, head: NonterminalId) -> String {
    let symbol = |&symbol: &Symbol| -> Part {
        let name = grammar.name(symbol).into_owned();
        match symbol {
            Symbol::Terminal(_) => Box::new(Terminal::new(name)),
            Symbol::Nonterminal(id) => {
                Box::new(Link::new(NonTerminal::new(name), format!("#grammar-{}", id.index())))
            }
        }
    };
    let row = |symbols: &[Symbol]| Sequence::new(symbols.iter().map(symbol).collect());
    let rule = |&rule: &RuleId| {
        let body: Part = match &grammar.rule(rule).body[..] {
            [] => Box::new(Empty),
            body if body.len() <= ROW_SYMBOLS => Box::new(row(body)),
            body => Box::new(Stack::new(body.chunks(ROW_SYMBOLS).map(row).collect())),
        };
        Sequence::new(vec![Box::new(Comment::new(rule.number().to_string())), body])
    };
    let choice = Choice::new(grammar.rules_of(head).iter().map(rule).collect());
    Diagram::new(Sequence::<Part>::new(vec![
        Box::new(SimpleStart),
        Box::new(choice),
        Box::new(SimpleEnd),
    ]))
    .to_string()
}
