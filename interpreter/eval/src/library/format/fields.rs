//! The syntax of `str.format` templates: text, and fields of the form `{name.attribute[key]!conversion:spec}`.

use crate::error::{Result, error};

pub(super) struct Field<'a> {
    /// What comes before the first `.` or `[`.
    pub(super) head: &'a str,
    pub(super) path: &'a str,
    pub(super) conversion: Option<char>,
    pub(super) spec: &'a str,
}

pub(super) enum Step<'a> {
    Attribute(&'a str),
    Key(&'a str),
}

/// Writes the text up to the next field, and takes that field.
pub(super) fn take_field<'a>(rest: &mut &'a str, out: &mut String) -> Result<Option<Field<'a>>> {
    while let Some((text, brace)) = take_until(rest, ['{', '}']) {
        out.push_str(text);
        match rest.strip_prefix(brace) {
            Some(after) => *rest = after,
            None if brace == '}' || rest.is_empty() => {
                return Err(error!(ValueError, "Single '{brace}' encountered in format string"));
            }
            None => return field(rest).map(Some),
        }
        out.push(brace);
    }
    out.push_str(std::mem::take(rest));
    Ok(None)
}

pub(super) fn take_step<'a>(path: &mut &'a str) -> Result<Option<Step<'a>>> {
    let step = match take_char(path) {
        None => return Ok(None),
        Some('.') => Step::Attribute(take_name(path)),
        Some('[') => {
            Step::Key(take_until(path, [']']).ok_or_else(|| error!(ValueError, "Missing ']' in format string"))?.0)
        }
        Some(_) => return Err(error!(ValueError, "Only '.' or '[' may follow ']' in format field specifier")),
    };
    match step {
        Step::Attribute("") | Step::Key("") => Err(error!(ValueError, "Empty attribute in format string")),
        _ => Ok(Some(step)),
    }
}

fn field<'a>(rest: &mut &'a str) -> Result<Field<'a>> {
    let (mut path, mut end) = take_path(rest)?;
    let mut conversion = None;
    if end == '!' {
        conversion = take_char(rest);
        conversion.ok_or_else(|| error!(ValueError, "end of string while looking for conversion specifier"))?;
        end = take_char(rest).unwrap_or(':');
    }
    let spec = match end {
        '}' => "",
        ':' => take_spec(rest)?,
        _ => return Err(error!(ValueError, "expected ':' after conversion specifier")),
    };
    Ok(Field { head: take_name(&mut path), path, conversion, spec })
}

/// All that names the value, and the character that ends it. Between brackets, no character is special.
fn take_path<'a>(rest: &mut &'a str) -> Result<(&'a str, char)> {
    let whole = *rest;
    loop {
        match take_until(rest, ['{', '}', '[', ':', '!']) {
            Some((_, '{')) => return Err(error!(ValueError, "unexpected '{{' in field name")),
            Some((_, '[')) if take_until(rest, [']']).is_some() => {}
            Some((_, '[')) | None => return Err(error!(ValueError, "expected '}}' before end of string")),
            Some((_, end)) => return Ok((&whole[..whole.len() - rest.len() - 1], end)),
        }
    }
}

fn take_spec<'a>(rest: &mut &'a str) -> Result<&'a str> {
    take_balanced(rest, ['{', '}']).ok_or_else(|| error!(ValueError, "unmatched '{{' in format spec"))
}

/// What stands before the bracket that closes one already open.
pub(super) fn take_balanced<'a>(rest: &mut &'a str, [open, close]: [char; 2]) -> Option<&'a str> {
    let (whole, mut depth) = (*rest, 1_usize);
    while depth > 0 {
        let (_, bracket) = take_until(rest, [open, close])?;
        depth = if bracket == open { depth + 1 } else { depth - 1 };
    }
    Some(&whole[..whole.len() - rest.len() - 1])
}

fn take_name<'a>(rest: &mut &'a str) -> &'a str {
    let name;
    (name, *rest) = rest.split_at(rest.find(['.', '[']).unwrap_or(rest.len()));
    name
}

pub(super) fn take_char(rest: &mut &str) -> Option<char> {
    let mut chars = rest.chars();
    let taken = chars.next();
    *rest = chars.as_str();
    taken
}

/// The text before the first of these ASCII marks, and that mark.
fn take_until<'a, const N: usize>(rest: &mut &'a str, marks: [char; N]) -> Option<(&'a str, char)> {
    let text;
    (text, *rest) = rest.split_at(rest.bytes().position(|byte| marks.iter().any(|&mark| mark == char::from(byte)))?);
    Some((text, take_char(rest)?))
}
