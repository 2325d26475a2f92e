use std::fmt;
use std::str::FromStr;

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
        let lines = text.lines().flat_map(|line| line.split('\r'));
        lines.take(3).find_map(|line| {
            line.split('#').skip(1).find_map(|comment| comment.trim().strip_prefix("minipy:")?.trim().parse().ok())
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Course => "course",
            Self::Python => "python",
        }
    }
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
