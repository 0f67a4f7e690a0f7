//! Lets serde_json build the same value as the others.

use super::value::Value;
use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use std::fmt;

struct Builder;

impl<'a> Deserialize<'a> for Value<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Builder)
    }
}

macro_rules! scalars {
    ($($method:ident($($name:ident: $ty:ty)?) => $value:expr;)*) => {
        $(fn $method<E>(self $(, $name: $ty)?) -> Result<Value<'a>, E> { Ok($value) })*
    };
}

impl<'a> Visitor<'a> for Builder {
    type Value = Value<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    scalars! {
        visit_unit() => Value::Null;
        visit_bool(it: bool) => Value::Bool(it);
        visit_u64(it: u64) => Value::Number(it as f64);
        visit_i64(it: i64) => Value::Number(it as f64);
        visit_f64(it: f64) => Value::Number(it);
        visit_borrowed_str(it: &'a str) => Value::Text(it.into());
        visit_str(it: &str) => Value::Text(it.to_owned().into());
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut access: A) -> Result<Value<'a>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element()? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut access: A) -> Result<Value<'a>, A::Error> {
        let mut members = Vec::new();
        while let Some((key, value)) = access.next_entry()? {
            let Value::Text(key) = key else { return Err(Error::custom("a key is no string")) };
            members.push((key, value));
        }
        Ok(Value::Object(members))
    }
}
