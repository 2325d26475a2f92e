//! Putting values into text: f-strings, `format` and `%`.

use minipy_builtins::Exception;
use minipy_source::{Span, count};
use minipy_syntax::FStringPart;

use crate::codes::BAD_FORMAT;
use crate::domain::{Atom, Int, Kind, Text, Type};
use crate::infer::{Inference, Operand, Outcome, Problem, Typed};

impl Inference<'_, '_> {
    /// ρ ⊢ eᵢ : τᵢ    each format suits its τᵢ
    /// ─────────────────────────────────────── Format
    ///        ρ ⊢ f"…{eᵢ:format}…" : str
    pub(super) fn formatted(&mut self, parts: &[FStringPart]) -> Type {
        let mut has_text = false;
        for part in parts {
            match part {
                FStringPart::Text(text) => has_text |= !text.is_empty(),
                FStringPart::Field { value, conversion, format } => {
                    let value = self.expr(value);
                    self.formatted(format);
                    if let ([FStringPart::Text(spec)], None) = (format.as_slice(), conversion) {
                        self.attempt(Span::new(value.span.start, value.span.end + 1), |this| {
                            this.check_spec(&value, spec)
                        });
                    }
                }
            }
        }
        Atom::Str(Text::OfLength(Int::AtLeast(has_text.into()))).into()
    }

    pub(crate) fn check_spec(&mut self, value: &Typed, spec: &str) -> Outcome<()> {
        let Some(last) = spec.chars().next_back() else { return Ok(()) };
        self.require(value, |_, value| {
            let exception = match (value.atom, last) {
                (Atom::Unknown { .. }, _) => return None,
                (Atom::Str(_), 'b'..='g' | 'n' | 'o' | 'x' | 'E'..='G' | 'X' | '%')
                | (Atom::Float(_), 'b'..='d' | 'o' | 's' | 'x' | 'X')
                | (Atom::Int(_) | Atom::Bool(_), 's') => Exception::ValueError,
                (Atom::Str(_) | Atom::Float(_) | Atom::Int(_) | Atom::Bool(_), _) => return None,
                _ => Exception::TypeError,
            };
            let message =
                format!("the format `{}` does not suit {}", minipy_source::excerpt(spec), value.description());
            let help = "`d` is for integers, `f` for numbers and `s` for strings; other values take no format";
            Some(Problem::new(exception, BAD_FORMAT, value.span, message).blaming(value).with_help(help))
        })
    }

    /// `template.format(values…)`, for the fields that have no name and no number.
    pub(crate) fn check_template(&mut self, template: &str, values: &[Typed]) -> Outcome<()> {
        let plain = template.replace("{{", "");
        let fields: Vec<_> =
            plain.split('{').skip(1).map(|rest| rest.split_once('}').map(|(field, _)| field)).collect();
        let Some(fields) = fields.into_iter().collect::<Option<Vec<_>>>() else { return Ok(()) };
        let automatic: Vec<_> =
            fields.into_iter().filter(|field| field.is_empty() || field.starts_with([':', '!', '[', '.'])).collect();
        if automatic.len() > values.len() {
            return Err(self.fail(self.miscount(Exception::IndexError, automatic.len(), values.len())));
        }
        automatic
            .iter()
            .zip(values)
            .try_for_each(|(field, value)| self.check_spec(value, field.strip_prefix(':').unwrap_or_default()))
    }

    pub(super) fn percent_format(&mut self, template: Operand<'_>, values: Operand<'_>) -> Outcome {
        let Atom::Str(text) = template.atom else { return Ok(Type::STR) };
        let has_no_place = *text == Text::Typed && values.atom.is_number();
        let Some(places) = text.exact().and_then(conversions).or(has_no_place.then(Vec::new)) else {
            return Ok(Type::STR);
        };
        let given = match values.atom {
            Atom::Tuple(items) if let Some(items) = items.exact() => items.to_vec(),
            Atom::Tuple(_) => return Ok(Type::STR),
            // These pass for mappings, which need not be used.
            Atom::Object(Kind::Dict | Kind::List, _) | Atom::Range(_) if places.is_empty() => return Ok(Type::STR),
            _ => vec![values.value()],
        };
        if places.is_empty() && values.atom.is_number() {
            return Err(self.fail(self.bad_operands(minipy_syntax::BinaryOp::Modulo, template, values)));
        }
        if given.len() != places.len() {
            return Err(self.fail(self.miscount(Exception::TypeError, places.len(), given.len())));
        }
        for (place, value) in places.into_iter().zip(given) {
            self.require(&Typed { span: values.span, value }, |_, value| {
                let needs_integer = "oxX".contains(place) && value.atom.as_int().is_none();
                let is_unfit = needs_integer || "diueEfFgG".contains(place) && !value.atom.is_number();
                let message = || format!("`%{place}` does not suit {}", value.description());
                let problem = || {
                    Problem::of_type(BAD_FORMAT, value.span, message()).blaming(value).with_help("`%s` takes any value")
                };
                (is_unfit && !value.atom.is_unknown()).then(problem)
            })?;
        }
        Ok(Type::STR)
    }

    fn miscount(&self, exception: Exception, places: usize, values: usize) -> Problem {
        let message = format!("this text has {} to fill, but gets {}", count(places, "place"), count(values, "value"));
        Problem::new(exception, BAD_FORMAT, self.journal.site, message)
    }
}

/// The letter of each `%` place, unless some place is of a rare kind.
fn conversions(template: &str) -> Option<Vec<char>> {
    let (mut letters, mut characters) = (Vec::new(), template.chars());
    while characters.any(|character| character == '%') {
        match characters.find(|character| !"0123456789.-+ #".contains(*character))? {
            '%' => {}
            letter if "diouxXeEfFgGcrsa".contains(letter) => letters.push(letter),
            _ => return None,
        }
    }
    Some(letters)
}
