//! The methods of `str`.

mod build;
mod cut;
mod search;

use std::rc::Rc;

use arrayvec::ArrayString;
use minipy_builtins::StrMethod;

use crate::error::Result;
use crate::library::call::Call;
use crate::library::format::{Fields, fill_template};
use crate::library::text::{case, unicode};
use crate::limits::reserve;
use crate::machine::Machine;
use crate::value::{Str, Value};

#[derive(Clone, Copy, PartialEq)]
enum End {
    Left,
    Right,
}

pub(super) fn call(machine: &mut Machine, method: StrMethod, text: &Rc<Str>, call: &Call) -> Result<Value> {
    use End::{Left, Right};
    let test = |passes: fn(&str) -> bool| call.none().map(|()| passes(text).into());
    let made_of = |class: fn(char) -> bool| call.none().map(|()| (!text.is_empty() && text.chars().all(class)).into());
    let recase =
        |change: fn(&str) -> String| call.none().and_then(|()| reserve(text.len())).map(|()| change(text).into());
    match method {
        StrMethod::Capitalize => recase(case::capitalize),
        StrMethod::Casefold => recase(case::casefold),
        StrMethod::Center => build::pad(text, call, |gap, width| gap / 2 + (gap & width & 1)),
        StrMethod::Count => search::count(text, call),
        StrMethod::Endswith => search::has_at(Right, text, call),
        StrMethod::Expandtabs => build::expand_tabs(text, call),
        StrMethod::Find => search::find(Left, text, call),
        StrMethod::Format => fill_template(text, Fields::Arguments(call.arguments)),
        StrMethod::FormatMap => fill_template(text, Fields::Mapping(call.one()?)),
        StrMethod::Index => search::index(Left, text, call),
        StrMethod::Isalnum => made_of(unicode::is_alphanumeric),
        StrMethod::Isalpha => made_of(unicode::is_alphabetic),
        StrMethod::Isascii => test(str::is_ascii),
        StrMethod::Isdecimal => made_of(unicode::is_decimal),
        StrMethod::Isdigit => made_of(unicode::is_digit),
        StrMethod::Isidentifier => test(unicode::is_identifier),
        StrMethod::Islower => test(case::is_lower),
        StrMethod::Isnumeric => made_of(unicode::is_numeric),
        StrMethod::Isprintable => test(|text| text.chars().all(unicode::is_printable)),
        StrMethod::Isspace => made_of(unicode::is_space),
        StrMethod::Istitle => test(case::is_title),
        StrMethod::Isupper => test(case::is_upper),
        StrMethod::Join => build::join(machine, text, call.one()?),
        StrMethod::Ljust => build::pad(text, call, |_, _| 0),
        StrMethod::Lower if text.is_ascii() => recase_ascii(text, call, str::make_ascii_lowercase),
        StrMethod::Lower => recase(case::lower),
        StrMethod::Lstrip => cut::strip(&[Left], text, call),
        StrMethod::Partition => cut::partition(Left, text, call.one()?),
        StrMethod::Removeprefix => cut::remove(Left, text, call),
        StrMethod::Removesuffix => cut::remove(Right, text, call),
        StrMethod::Replace => build::replace(text, call),
        StrMethod::Rfind => search::find(Right, text, call),
        StrMethod::Rindex => search::index(Right, text, call),
        StrMethod::Rjust => build::pad(text, call, |gap, _| gap),
        StrMethod::Rpartition => cut::partition(Right, text, call.one()?),
        StrMethod::Rsplit => cut::split(machine, Right, text, call),
        StrMethod::Rstrip => cut::strip(&[Right], text, call),
        StrMethod::Split => cut::split(machine, Left, text, call),
        StrMethod::Splitlines => cut::split_lines(machine, text, call),
        StrMethod::Startswith => search::has_at(Left, text, call),
        StrMethod::Strip => cut::strip(&[Left, Right], text, call),
        StrMethod::Swapcase => recase(case::swapcase),
        StrMethod::Title => recase(case::title),
        StrMethod::Upper if text.is_ascii() => recase_ascii(text, call, str::make_ascii_uppercase),
        StrMethod::Upper => recase(case::upper),
        StrMethod::Zfill => build::fill_with_zeros(text, call.one()?),
    }
}

fn recase_ascii(text: &str, call: &Call, change: impl FnOnce(&mut str)) -> Result<Value> {
    call.none().and_then(|()| reserve(text.len()))?;
    if let Ok(mut short) = ArrayString::<32>::from(text) {
        change(&mut short);
        return Ok(short.as_str().into());
    }
    let mut copy = text.to_owned();
    change(&mut copy);
    Ok(copy.into())
}
