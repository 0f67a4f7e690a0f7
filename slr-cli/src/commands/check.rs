//! `slr check`.

use super::{OutputFormat, Status, algorithm_parser};
use crate::diagnostic::{Diagnostic, Failure};
use crate::input::{Input, Source};
use crate::{conflicts, output};
use serde_json::{Value, json};
use slr_core::{Algorithm, Analysis, Conflict, Packed};

#[derive(clap::Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
    /// How to build the table [default: what the file asks for, or ielr]
    #[arg(short, long, value_parser = algorithm_parser())]
    algorithm: Option<Algorithm>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = OutputFormat::Text)]
    format: OutputFormat,
}

impl Check {
    pub fn run(self) -> Result<Status, Failure> {
        let source = self.input.read()?;
        let analysis = source.analyse(self.algorithm)?;
        let are_expected = conflicts::are_expected(&source, &analysis);
        let mut errors = source.cycles();
        if !are_expected {
            errors.extend(conflicts::wrong_counts(&source, &analysis));
        } else if errors.is_empty() {
            errors.extend(source.endless_reduction(&analysis));
        }
        let status = if are_expected && errors.is_empty() { Status::Fine } else { Status::Faulty };
        match self.format {
            OutputFormat::Json => {
                output::result(&format!("{:#}\n", to_json(&source, &analysis, &errors)))?;
            }
            OutputFormat::Text => {
                output::diagnostics(Some(&source.file), &source.notes);
                output::diagnostics(Some(&source.file), &errors);
                if !are_expected {
                    output::diagnostics(Some(&source.file), &conflicts::errors(&source, &analysis));
                }
                output::result(&summary(&source, &analysis))?;
            }
        }
        Ok(status)
    }
}

fn table_bytes(source: &Source, analysis: &Analysis) -> usize {
    Packed::new(&source.grammar, &analysis.table).size()
}

fn summary(source: &Source, analysis: &Analysis) -> String {
    let counts = analysis.table.conflict_counts();
    let counted =
        format!("{} shift/reduce, {} reduce/reduce", counts.shift_reduce, counts.reduce_reduce);
    let conflicts = match analysis.table.conflicts() {
        [] => "none".to_owned(),
        _ if conflicts::are_expected(source, analysis) => format!("{counted}, as expected"),
        _ => counted,
    };
    format!(
        "algorithm  {}\nrules      {}\nstates     {}\ntable      {} bytes\nconflicts  {conflicts}\n",
        analysis.algorithm,
        source.grammar.rules().len(),
        analysis.table.states().len(),
        table_bytes(source, analysis),
    )
}

fn to_json(source: &Source, analysis: &Analysis, errors: &[Diagnostic]) -> Value {
    let (grammar, counts) = (&source.grammar, analysis.table.conflict_counts());
    let conflict = |conflict: &Conflict| {
        let explanation = conflicts::explain(grammar, analysis, conflict);
        json!({
            "message": explanation.message,
            "ambiguous": explanation.ambiguous,
            "state": conflict.state.index(),
            "token": grammar.terminal_name(conflict.terminal),
            "rules": conflict.rules.iter().map(|rule| rule.number()).collect::<Value>(),
            "line": source.file.line(source.spans.rule(conflict.rules[0]).start),
        })
    };
    let located = |it: &Diagnostic| json!({ "message": it.message, "line": it.start().map(|at| source.file.line(at)) });
    json!({
        "algorithm": analysis.algorithm.keyword(),
        "rules": grammar.rules().len(),
        "states": analysis.table.states().len(),
        "table_bytes": table_bytes(source, analysis),
        "shift_reduce": counts.shift_reduce,
        "reduce_reduce": counts.reduce_reduce,
        "conflicts": analysis.table.conflicts().iter().map(conflict).collect::<Value>(),
        "errors": errors.iter().map(located).collect::<Value>(),
        "notes": source.notes.iter().chain(&source.foreign.omitted).map(located).collect::<Value>(),
    })
}
