//! Any printable text as ASCII for LaTeX's standard typewriter font.

use unicode_normalization::UnicodeNormalization;

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

pub(super) fn escape(text: &str) -> String {
    let escaped: String = text.nfc().map(character).collect();
    // Neighbouring subscripts make one number, and the spaces around a relation need not be as wide as a letter.
    escaped.replace("}$$_{", "").replace("\\ $\\mathrel", "$\\;\\mathrel").replace("\\;$\\ ", "\\;$")
}

fn character(character: char) -> String {
    match character {
        ' ' => "\\ ".to_owned(),
        '\'' => "\\symbol{13}".to_owned(),
        '`' => "\\symbol{18}".to_owned(),
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' => format!("\\symbol{{{}}}", character as u32),
        '!'..='~' => character.to_string(),
        '₀'..='₉' => format!("$_{{{}}}$", character as u32 - '₀' as u32),
        'α'..='ω' => format!("$\\{}$", GREEK[character as usize - 'α' as usize]),
        _ => relation(character)
            .map(|name| format!("$\\mathrel\\{name}\\;$"))
            .or_else(|| symbol(character).map(str::to_owned))
            .or_else(|| accented(character))
            .unwrap_or_else(|| format!("\\unicode{{{:04X}}}", character as u32)),
    }
}

fn relation(character: char) -> Option<&'static str> {
    Some(match character {
        '⊢' => "vdash",
        '⇝' => "rightsquigarrow",
        '⇓' => "Downarrow",
        '↦' => "mapsto",
        '→' => "to",
        _ => return None,
    })
}

fn symbol(character: char) -> Option<&'static str> {
    Some(match character {
        '…' => "$\\ldots$",
        '✗' | '×' => "$\\times$",
        '∅' => "$\\varnothing$",
        '′' => "$'$",
        '°' => "$^\\circ$",
        '²' => "$^2$",
        '«' => "$\\scriptstyle\\ll$",
        '»' => "$\\scriptstyle\\gg$",
        '’' => "'",
        '\u{a0}' | '\u{202f}' => "~",
        'œ' => "{\\oe}",
        'Œ' => "{\\OE}",
        'æ' => "{\\ae}",
        'Æ' => "{\\AE}",
        'ø' => "{\\o}",
        'Ø' => "{\\O}",
        'ß' => "{\\ss}",
        _ => return None,
    })
}

/// A Latin letter with one accent.
fn accented(character: char) -> Option<String> {
    let [letter, mark] = std::iter::once(character).nfd().collect::<Vec<_>>()[..] else { return None };
    let accent = match mark {
        '\u{300}' => '`',
        '\u{301}' => '\'',
        '\u{302}' => '^',
        '\u{303}' => '~',
        '\u{304}' => '=',
        '\u{306}' => 'u',
        '\u{308}' => '"',
        '\u{30a}' => 'r',
        '\u{30c}' => 'v',
        '\u{327}' => 'c',
        _ => return None,
    };
    let dotless = if matches!(letter, 'i' | 'j') { "\\" } else { "" };
    letter.is_ascii_alphabetic().then(|| format!("\\{accent}{{{dotless}{letter}}}"))
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn text_stays_text() {
        assert_eq!(escape(r"\end{x} 5%"), r"\symbol{92}end\symbol{123}x\symbol{125}\ 5\symbol{37}");
        assert_eq!(escape("îe\u{301}ç日"), r"\^{\i}\'{e}\c{c}\unicode{65E5}");
        assert_eq!(escape("m₁₂ ⊢ ε"), r"m$_{12}$$\;\mathrel\vdash\;$$\varepsilon$");
    }
}
