//! Small helps for wording messages.

/// The candidate that `word` is most likely a misspelling of, for "did you mean". The first wins a tie.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    if length > 64 {
        return None;
    }
    let tolerance = if length < 3 { 0 } else { (length / 3).min(3) };
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| candidate != word && candidate.chars().count().abs_diff(length) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// "1 argument", "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The user's text, cut to fit inside a sentence.
pub fn excerpt(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    let kept: String = text.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(MAX_CHARACTERS).collect();
    if kept.len() < text.len() { kept + "…" } else { kept }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_what_is_close() {
        assert_eq!(closest("valeu", ["total", "value"]), Some("value"));
        assert_eq!(closest("true", ["tree", "True"]), Some("True"));
        assert_eq!(closest("x", ["y"]), None);
        assert_eq!(closest("width", ["height"]), None);
    }
}
