//! F-strings, and the statements that show a value.

use minipy_syntax::Conversion;

use super::Frame;
use crate::code::Expr;
use crate::error::Result;
use crate::library;
use crate::operand::Eval;
use crate::operations::{self, Printer};
use crate::place::{Place, Store};
use crate::value::Value;

pub(crate) enum Piece {
    Text(String),
    Field { value: Expr, conversion: Option<Conversion>, format: Vec<Piece> },
}

impl Frame<'_, '_> {
    /// ```text
    ///            e ⇝ v    f"spec" ⇝ s
    /// ─────────────────────────────────────────── F-String
    /// f"a{e:spec}b" ⇝ "a" + format(v, s) + "b"
    /// ```
    pub(crate) fn f_string(&mut self, pieces: &[Piece]) -> Result<String> {
        let mut out = String::with_capacity(32);
        for piece in pieces {
            match piece {
                Piece::Text(text) => out.push_str(text),
                Piece::Field { value, conversion, format } => {
                    let value = value.eval(self)?;
                    match format.as_slice() {
                        [] => operations::write_str(&mut out, &convert(value, *conversion)?)?,
                        [Piece::Text(spec)] => library::format_value(&mut out, &convert(value, *conversion)?, spec)?,
                        _ => {
                            let spec = self.f_string(format)?;
                            library::format_value(&mut out, &convert(value, *conversion)?, &spec)?;
                        }
                    }
                }
            }
        }
        Ok(out)
    }

    /// ```text
    ///        m ⊢ e ⇝ (v, m′, o)
    /// ──────────────────────────────── Print
    /// m ⊢ print(e) ⇝ (null, m′, o·v)
    /// ```
    pub(crate) fn print(&mut self, value: &Expr) -> Result<()> {
        let value = value.eval(self)?;
        self.show(&value)
    }

    /// Eval, at the prompt: a value other than None is shown, and kept as `_`.
    pub(crate) fn echo(&mut self, value: &Expr, last: &Place) -> Result<()> {
        let value = value.eval(self)?;
        if !matches!(value, Value::None) {
            self.show(&value)?;
            last.store(self, value);
        }
        Ok(())
    }

    fn show(&mut self, value: &Value) -> Result<()> {
        let mut line = String::new();
        Printer::new(&mut line, self.machine.dialect, usize::MAX).repr(value)?;
        line.push('\n');
        self.machine.write(&line)
    }
}

fn convert(value: Value, conversion: Option<Conversion>) -> Result<Value> {
    let Some(conversion) = conversion else { return Ok(value) };
    library::converted(&value, conversion).map(Value::from)
}
