//! Diagnostics for a terminal: the one adapter to ariadne.
//!
//! ariadne never sees the file. It gets an excerpt of the marked lines, cut to a window and cleared of control
//! characters, so that no span can be out of place and no line can flood or steer the terminal.

use std::collections::BTreeMap;
use std::ops::Range;

use ariadne::{Color, Config, IndexType, Report, ReportKind, Source};

use crate::{Diagnostic, LineIndex, Severity, Span, count};

const MAX_SHOWN: usize = 50;
const WINDOW_BYTES: usize = 160;

pub struct Renderer<'a> {
    file_name: &'a str,
    text: &'a str,
    lines: LineIndex<'a>,
    colour: bool,
}

struct Mark<'a> {
    span: Span,
    message: &'a str,
    colour: Color,
}

impl<'a> Renderer<'a> {
    pub fn new(file_name: &'a str, text: &'a str, colour: bool) -> Self {
        Self { file_name, text, lines: LineIndex::new(text), colour }
    }

    /// The 50 gravest diagnostics in their given order, then a count of the others.
    pub fn render_all(&self, diagnostics: &[Diagnostic]) -> String {
        let mut shown: Vec<usize> = (0..diagnostics.len()).collect();
        shown.sort_by_key(|&index| diagnostics[index].severity);
        shown.truncate(MAX_SHOWN);
        shown.sort_unstable();
        let mut report: String = shown.iter().map(|&index| self.render(&diagnostics[index])).collect();
        if diagnostics.len() > MAX_SHOWN {
            let others = count(diagnostics.len() - MAX_SHOWN, "more problem");
            report += &format!("… and {others} in {}\n", printable(self.file_name));
        }
        report
    }

    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        let (colour, escape) = match diagnostic.severity {
            Severity::Error => (Color::Red, "1;31"),
            Severity::Warning => (Color::Yellow, "1;33"),
            Severity::Hint => (Color::Cyan, "1;36"),
        };
        let title = self.paint(escape, &format!("{}[{}]", diagnostic.severity.name(), diagnostic.code.name));
        let mut marks =
            vec![Mark { span: diagnostic.span, message: diagnostic.label.as_deref().unwrap_or(""), colour }];
        let related = diagnostic.related.iter();
        marks.extend(related.map(|label| Mark { span: label.span, message: &label.message, colour: Color::Blue }));

        let mut report = format!("{title}: {}\n{}", printable(&diagnostic.message), self.picture(&marks));
        if let Some(help) = &diagnostic.help {
            report += &format!("{}: {}\n", self.paint("1;32", "help"), printable(help));
        }
        report + "\n"
    }

    fn paint(&self, escape: &str, text: &str) -> String {
        if self.colour { format!("\x1b[{escape}m{text}\x1b[0m") } else { text.to_owned() }
    }

    /// The marked lines in their frame. The first mark gives the location.
    fn picture(&self, marks: &[Mark<'_>]) -> String {
        let location = self.lines.locate(marks[0].span.start);
        let location = format!("{}:{}:{}", printable(self.file_name), location.line, location.column);
        let (excerpt, ranges) = self.excerpt(marks);

        let config = Config::new().with_color(self.colour).with_index_type(IndexType::Char);
        let mut report = Report::build(ReportKind::Error, ranges[0].clone()).with_config(config);
        let mut labels: Vec<_> = marks.iter().zip(ranges).collect();
        labels.sort_by_key(|(_, range)| range.start);
        for (mark, range) in labels {
            let message = if mark.message.is_empty() { "here".to_owned() } else { printable(mark.message) };
            report.add_label(ariadne::Label::new(range).with_color(mark.colour).with_message(message));
        }
        let mut drawn = Vec::new();
        if report.finish().write(Source::from(excerpt), &mut drawn).is_err() {
            return format!("  at {location}\n");
        }

        // ariadne's title is dropped, and its location, which counts in the excerpt, is replaced.
        let drawn = String::from_utf8_lossy(&drawn);
        let mut rows = drawn.lines().skip(1);
        let corner = rows.next().and_then(|row| row.split_once("<unknown>")).map_or("", |(corner, _)| corner);
        rows.fold(format!("{corner}{location} {}\n", self.paint("38;5;246", "]")), |all, row| {
            all + row.trim_end() + "\n"
        })
    }

    /// The marked lines with blank ones in place of the others, and each mark's characters in it.
    fn excerpt(&self, marks: &[Mark<'_>]) -> (String, Vec<Range<usize>>) {
        let mut marks_by_line: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, mark) in marks.iter().enumerate() {
            marks_by_line.entry(self.lines.locate(mark.span.start).line).or_default().push(index);
        }
        let (mut excerpt, mut next_line, mut ranges) = (Vec::new(), 1, vec![0..0; marks.len()]);
        for (line, indices) in marks_by_line {
            excerpt.extend(std::iter::repeat_n('\n', line - next_line));
            next_line = line;
            let whole = self.lines.line_span(line).unwrap_or_default().range();
            let window = self.window(whole.clone(), marks[indices[0]].span.start as usize);
            excerpt.extend((window.start > whole.start).then_some('…'));
            let column = |offset: u32| {
                let offset = self.text.floor_char_boundary((offset as usize).clamp(window.start, window.end));
                excerpt.len() + self.text[window.start..offset].chars().count()
            };
            for index in indices {
                let start = column(marks[index].span.start);
                ranges[index] = start..column(marks[index].span.end).max(start + 1);
            }
            excerpt.extend(self.text[window.clone()].chars().map(visible));
            // The last character gives a mark at the end of the line something to point at.
            excerpt.push(if window.end < whole.end { '…' } else { ' ' });
        }
        (excerpt.into_iter().collect(), ranges)
    }

    fn window(&self, line: Range<usize>, focus: usize) -> Range<usize> {
        if line.len() <= WINDOW_BYTES {
            return line;
        }
        let start = focus.min(line.end).saturating_sub(WINDOW_BYTES / 4).max(line.start);
        self.text.floor_char_boundary(start)
            ..self.text.floor_char_boundary((start + WINDOW_BYTES * 3 / 4).min(line.end))
    }
}

fn printable(text: &str) -> String {
    const MAX_CHARACTERS: usize = 1000;
    let mut kept: String = text.chars().take(MAX_CHARACTERS).map(|c| if c == '\n' { c } else { visible(c) }).collect();
    kept.extend(text.chars().nth(MAX_CHARACTERS).map(|_| '…'));
    kept
}

fn visible(character: char) -> char {
    match character {
        '\t' => '\t',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Code, Phase};

    fn error(span: Span) -> Diagnostic {
        Diagnostic::error(Code { name: "example", phase: Phase::Type }, span, "something is wrong")
    }

    #[test]
    fn draws_labels_related_places_and_help() {
        let text = "\n\né = input()\n\nprint(é + 1)\n";
        let diagnostic =
            error(Span::new(22, 28)).with_label("this sum").with_related(Span::new(7, 14), "a string").with_help("try");
        insta::assert_snapshot!(Renderer::new("a.py", text, false).render(&diagnostic));
    }

    #[test]
    fn cuts_a_long_line_and_keeps_its_column() {
        let text = "é".repeat(500_000);
        let report = Renderer::new("a.py", &text, false).render(&error(Span::new(600_000, 900_001)));
        assert!(report.len() < 2000 && report.contains("a.py:1:300001"), "{report}");
    }

    #[test]
    fn survives_any_span_and_prints_no_control_character() {
        let text = "é\x1b[2J\x0c\r\nx";
        for (start, end) in (0..14).flat_map(|start| (0..14).map(move |end| (start, end))) {
            let report = Renderer::new("a.py", text, false).render(&error(Span::new(start, end)));
            assert!(report.contains("here") && !report.contains(['\x1b', '\x0c', '\r']), "{report}");
        }
    }

    #[test]
    fn shows_fifty_then_a_count() {
        let report = Renderer::new("a.py", "x", false).render_all(&vec![error(Span::at(0)); 53]);
        assert_eq!(report.matches("error[example]").count(), 50);
        assert!(report.ends_with("… and 3 more problems in a.py\n"));
    }
}
