//! Signatures, read from the text that hover shows.
//!
//! They are written as in Python. Besides the names of types there are `number` (bool, int or float), `iterable`,
//! `sequence`, `sized`, `function`, `any`, and `T`, `K` and `V` for elements, keys and values. A default of `...`
//! means that the argument may be left out.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub returns: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    /// As it stands in the signature, such as `start: int = 0`.
    pub text: &'static str,
    pub name: &'static str,
    pub passing: Passing,
    /// Such as `str | None`.
    pub accepts: &'static str,
    pub default: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    ByPosition,
    Either,
    /// `*values`
    Rest,
    ByKeyword,
    /// `**entries`
    KeywordRest,
}

impl Signature {
    /// `None` for the type of a constant.
    pub fn parse(text: &'static str) -> Option<Self> {
        let (list, returns) = text.strip_prefix('(')?.rsplit_once(") -> ")?;
        let mut parameters: Vec<Parameter> = Vec::new();
        let mut passing = Passing::Either;
        for text in list.split(", ").filter(|text| !text.is_empty()) {
            match text {
                "/" => parameters.iter_mut().for_each(|parameter| parameter.passing = Passing::ByPosition),
                "*" => {}
                _ => parameters.push(Parameter::parse(text, passing)),
            }
            if text.starts_with('*') {
                passing = Passing::ByKeyword;
            }
        }
        Some(Self { parameters, returns })
    }
}

impl Parameter {
    fn parse(text: &'static str, passing: Passing) -> Self {
        let (head, default) = text.split_once(" = ").map_or((text, None), |(head, default)| (head, Some(default)));
        let (starred, accepts) = head.split_once(": ").unwrap_or((head, "any"));
        let name = starred.trim_start_matches('*');
        let passing = [passing, Passing::Rest, Passing::KeywordRest][starred.len() - name.len()];
        Self { text, name, passing, accepts, default }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_each_way_of_passing() {
        let signature = Signature::parse("(a: int, /, b, *c: str, d: str | None = ' ', **e) -> list[T]").unwrap();
        let read: Vec<_> = signature.parameters.iter().map(|p| (p.name, p.passing, p.accepts, p.default)).collect();
        let expected = [
            ("a", Passing::ByPosition, "int", None),
            ("b", Passing::Either, "any", None),
            ("c", Passing::Rest, "str", None),
            ("d", Passing::ByKeyword, "str | None", Some("' '")),
            ("e", Passing::KeywordRest, "any", None),
        ];
        assert_eq!((read.as_slice(), signature.returns), (expected.as_slice(), "list[T]"));
        assert_eq!(Signature::parse("float"), None);
    }
}
