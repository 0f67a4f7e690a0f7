//! A JSON tree that is printed and dropped without recursion.

use std::fmt;

/// Numbers and strings keep their text as written, escapes included.
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<Member<'a>>),
}

pub type Member<'a> = (&'a str, Value<'a>);

impl Value<'_> {
    fn move_children_to(&mut self, pending: &mut Vec<Self>) {
        match self {
            Self::Array(elements) => pending.append(elements),
            Self::Object(members) => pending.extend(members.drain(..).map(|(_, value)| value)),
            _ => {}
        }
    }
}

/// The compiler's own drop would take a call frame for each level of nesting.
impl Drop for Value<'_> {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.move_children_to(&mut pending);
        while let Some(mut value) = pending.pop() {
            value.move_children_to(&mut pending);
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Each entry is a value, and how many of its children are written.
        let mut pending = vec![(self, 0)];
        while let Some((value, done)) = pending.pop() {
            let (open, child, close) = match value {
                Self::Array(all) => ("[", all.get(done).map(|child| (None, child)), "]"),
                Self::Object(all) => {
                    ("{", all.get(done).map(|(key, child)| (Some(key), child)), "}")
                }
                Self::String(text) => {
                    write!(f, "\"{text}\"")?;
                    continue;
                }
                Self::Number(text) => (*text, None, ""),
                Self::Bool(true) => ("true", None, ""),
                Self::Bool(false) => ("false", None, ""),
                Self::Null => ("null", None, ""),
            };
            if done == 0 {
                f.write_str(open)?;
            }
            let Some((key, child)) = child else {
                f.write_str(close)?;
                continue;
            };
            if done > 0 {
                f.write_str(",")?;
            }
            if let Some(key) = key {
                write!(f, "\"{key}\":")?;
            }
            pending.extend([(value, done + 1), (child, 0)]);
        }
        Ok(())
    }
}
