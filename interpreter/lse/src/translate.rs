//! From a tree to the machine's code.

use minipy_source::Span;

use crate::machine::{Instruction, Line};
use crate::tree::{Expr, ExprKind};

/// `None` if the tree has a free name or a hole.
pub(crate) fn translate(tree: &Expr) -> Option<Vec<Line>> {
    let mut translator = Translator { names: Vec::new(), code: Vec::new() };
    translator.block(tree)?;
    Some(translator.code)
}

struct Translator<'a> {
    /// The bound names, outermost first. When a block starts, the stack holds just their values.
    names: Vec<&'a str>,
    code: Vec<Line>,
}

impl<'a> Translator<'a> {
    /// Code that stops with the block's value.
    fn block(&mut self, block: &'a Expr) -> Option<()> {
        match &block.kind {
            ExprKind::Let { binder, value, body } => {
                self.expr(value)?;
                self.names.push(&binder.name);
                self.block(body)?;
                self.names.pop();
            }
            ExprKind::If { test, then, otherwise } => {
                self.expr(test)?;
                let branch = self.code.len();
                // Where the `else` code starts is known only once the `then` code is there.
                self.emit(Instruction::Branch(0), test.span);
                self.block(then)?;
                self.code[branch].instruction = Instruction::Branch(self.code.len() + 1);
                self.block(otherwise)?;
            }
            _ => {
                self.expr(block)?;
                self.emit(Instruction::Return, block.span);
            }
        }
        Some(())
    }

    /// Code that pushes the expression's value.
    fn expr(&mut self, expr: &Expr) -> Option<()> {
        let instruction = match &expr.kind {
            ExprKind::Value(value) => Instruction::Build(value.clone()),
            ExprKind::Name(name) => Instruction::Load(self.names.iter().rposition(|bound| bound == name)? + 1),
            ExprKind::Operation { operator, left, right } => {
                self.expr(left)?;
                self.expr(right)?;
                Instruction::Apply(*operator)
            }
            ExprKind::If { .. } | ExprKind::Let { .. } | ExprKind::Hole(_) => return None,
        };
        self.emit(instruction, expr.span);
        Some(())
    }

    fn emit(&mut self, instruction: Instruction, span: Span) {
        self.code.push(Line { instruction, span });
    }
}
