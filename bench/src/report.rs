//! The table of one suite's times.

use std::fmt;
use std::time::Duration;

pub struct Report {
    pub tokens: usize,
    pub result: String,
    /// Ratios are to the first of these.
    pub times: Vec<(&'static str, Duration)>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (baseline, baseline_time) = self.times[0];
        writeln!(f, "{} tokens, result {}", self.tokens, self.result)?;
        writeln!(f, "  {:<16} {:>9}  ratio to {baseline}", "contestant", "ns/token")?;
        for (name, time) in &self.times {
            let per_token = time.as_nanos() as f64 / self.tokens as f64;
            let ratio = time.div_duration_f64(baseline_time);
            writeln!(f, "  {name:<16} {per_token:>9.2} {ratio:>6.2}")?;
        }
        Ok(())
    }
}
