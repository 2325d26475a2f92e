//! Colours, as Tk names them.

/// Entries of the form `name#rrggbb`: the X11 colours, with the web's where Tk 8.6 prefers them.
const NAMED: &str = include_str!("colors.txt");

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Color {
    /// What the program called it, unless it gave numbers.
    pub(crate) name: Option<String>,
    /// `None` for the colour `""`, which paints nothing.
    pub(crate) rgb: Option<[u8; 3]>,
}

impl Color {
    pub(crate) fn named(name: &str, rgb: [u8; 3]) -> Self {
        Self { name: Some(name.to_owned()), rgb: Some(rgb) }
    }

    pub(crate) fn parse(text: &str) -> Option<Self> {
        if text.is_empty() {
            return Some(Self { name: Some(String::new()), rgb: None });
        }
        if let Some(digits) = text.strip_prefix('#') {
            return Some(Self { name: None, rgb: Some(from_hexadecimal(digits)?) });
        }
        let wanted = text.to_ascii_lowercase().replace(' ', "").replace("grey", "gray");
        let mut entries = NAMED.split_ascii_whitespace();
        let digits = entries.find_map(|entry| entry.strip_prefix(&wanted)?.strip_prefix('#'))?;
        Some(Self::named(text, from_hexadecimal(digits)?))
    }
}

/// Each of red, green and blue has from one to four digits.
fn from_hexadecimal(text: &str) -> Option<[u8; 3]> {
    let digits: Vec<u8> = text.chars().map(|c| c.to_digit(16).map(|digit| digit as u8)).collect::<Option<_>>()?;
    let width = matches!(digits.len(), 3 | 6 | 9 | 12).then_some(digits.len() / 3)?;
    Some([0, width, 2 * width].map(|start| digits[start] * 16 + digits[start + usize::from(width > 1)]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_names_and_codes() {
        let rgb = |text| Color::parse(text).and_then(|color| color.rgb);
        assert_eq!(rgb("Light Grey"), Some([211, 211, 211]));
        assert_eq!(rgb("red3"), Some([205, 0, 0]));
        assert_eq!(rgb("#f80"), Some([255, 136, 0]));
        assert_eq!(["rouge", "#12", "#ééé", "re", " "].map(Color::parse), [None, None, None, None, None]);
    }
}
