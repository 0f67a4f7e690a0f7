use core::fmt;

/// A terminal of a grammar, or the end of the input.
///
/// It displays as its `#[token]` text in backticks, or else as its variant's name. The end
/// displays as `end of input`.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Terminal {
    name: &'static str,
    text: Option<&'static str>,
}

/// Describes a terminal for a table.
pub const fn terminal(name: &'static str, text: Option<&'static str>) -> Terminal {
    Terminal { name, text }
}

impl Terminal {
    /// The end of the input.
    pub const END: Self = terminal("end of input", None);

    /// The name of its variant, or `end of input`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Its `#[token]` text.
    pub const fn text(&self) -> Option<&'static str> {
        self.text
    }

    /// Texts come first, then names, then the end.
    pub(crate) fn sort_key(&self) -> impl Ord + use<> {
        (*self == Self::END, self.text.is_none(), self.text, self.name)
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(text) = self.text else { return f.write_str(self.name) };
        f.write_str("`")?;
        for c in text.chars() {
            // A line break would tear the message.
            if c.is_control() { write!(f, "{}", c.escape_default()) } else { write!(f, "{c}") }?;
        }
        f.write_str("`")
    }
}
