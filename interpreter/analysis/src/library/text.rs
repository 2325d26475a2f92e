//! The methods of strings. Most are described well enough by their signatures.

use minipy_builtins::StrMethod;

use crate::domain::{Atom, Int, Kind, Sequence, Text, Type};
use crate::infer::{Inference, Operand, Outcome};
use crate::rules::Bound;

impl Inference<'_, '_> {
    pub(super) fn text_method(
        &mut self,
        method: StrMethod,
        receiver: Operand<'_>,
        given: &Bound<'_>,
    ) -> Outcome<Option<Type>> {
        let Atom::Str(text) = receiver.atom else { return Ok(None) };
        // Rust and Python agree on these characters.
        let plain =
            text.exact().filter(|text| text.bytes().all(|byte| byte.is_ascii_graphic() || b" \n\t".contains(&byte)));
        let all =
            |text: &str, test: fn(&u8) -> bool| Type::truth(Some(!text.is_empty() && text.as_bytes().iter().all(test)));
        Ok(Some(match (method, plain) {
            (StrMethod::Format, _) => {
                return self.check_template(text.exact().unwrap_or_default(), given.rest).map(|()| None);
            }
            (StrMethod::Join, _) => return self.all_items(given.at(0)).map(|_| None),
            (StrMethod::Split, _) => self.container(self.journal.site, Kind::List, parts(plain, given)),
            (StrMethod::Count | StrMethod::Index | StrMethod::Rindex, _) => Int::NATURAL.into(),
            (StrMethod::Lower, Some(text)) => Type::text(&text.to_lowercase()),
            (StrMethod::Upper, Some(text)) => Type::text(&text.to_uppercase()),
            (StrMethod::Lower | StrMethod::Upper, None) => Atom::Str(Text::OfLength(text.length().roughly())).into(),
            (StrMethod::Strip, Some(text)) if given.get(0).is_none() => Type::text(text.trim()),
            (StrMethod::Isdigit, Some(text)) => all(text, u8::is_ascii_digit),
            (StrMethod::Isalpha, Some(text)) => all(text, u8::is_ascii_alphabetic),
            _ => return Ok(None),
        }))
    }
}

fn parts(text: Option<&str>, given: &Bound<'_>) -> Sequence {
    let (text, separator) = (text.filter(|_| given.get(1).is_none()), given.unless_none(0));
    match (text, separator.map(|separator| separator.value.as_text())) {
        (Some(text), None) => Sequence::of(text.split_whitespace().map(Type::text).collect()),
        (Some(text), Some(Some(separator))) => Sequence::of(text.split(separator).map(Type::text).collect()),
        (_, Some(Some(_))) => Sequence::repeating(Type::STR, Int::POSITIVE),
        _ => Sequence::repeating(Type::STR, Int::NATURAL),
    }
}
