use std::fmt;
use std::str::FromStr;

use minipy_source::{Diagnostic, Span, closest, excerpt};

use crate::codes::UNKNOWN_DIALECT;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// The Mini Python of compiler courses.
    Course,
    /// The procedural part of Python 3.11.
    #[default]
    Python,
}

impl Dialect {
    /// The dialect that a comment such as `# minipy: course` names in the first three lines.
    pub fn declared_in(text: &str) -> Option<Self> {
        named_in_comments(text).find_map(|(name, _)| name.parse().ok())
    }

    /// A warning for such a comment that names no dialect, since the program then runs in another one.
    pub(crate) fn misdeclared_in(text: &str) -> Option<Diagnostic> {
        let is_one_word = |name: &str| !name.is_empty() && name != "ignore" && name.chars().all(char::is_alphabetic);
        let (name, span) = named_in_comments(text).find(|(name, _)| is_one_word(name))?;
        let warning = Diagnostic::warning(UNKNOWN_DIALECT, span, excerpt(name).parse::<Self>().err()?);
        Some(match closest(name, [Self::Course.name(), Self::Python.name()]) {
            Some(meant) => warning.with_fix(format!("Write `{meant}`"), span, meant),
            None => warning,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Course => "course",
            Self::Python => "python",
        }
    }
}

/// What follows `# minipy:` in the first three lines.
fn named_in_comments(text: &str) -> impl Iterator<Item = (&str, Span)> {
    let lines = text.lines().flat_map(|line| line.split('\r')).take(3);
    lines.flat_map(|line| line.split('#').skip(1)).filter_map(move |comment| {
        let name = comment.trim().strip_prefix("minipy:")?.trim();
        let start = name.as_ptr().addr() - text.as_ptr().addr();
        Some((name, Span::from(start..start + name.len())))
    })
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "course" => Ok(Self::Course),
            "python" => Ok(Self::Python),
            _ => Err(format!("`{name}` is not a dialect: write `course` or `python`")),
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
