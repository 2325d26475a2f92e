use minipy_syntax::{Alias, Expr, Name, Stmt, StmtKind};

use super::{Printer, Strength, joined};

impl Printer<'_> {
    /// On one line, with `…` for the blocks of a compound statement.
    pub(crate) fn statement(self, stmt: &Stmt) -> String {
        let open = |expr: &Expr| self.open_tuple(expr, Strength::Conditional);
        let after =
            |before: &str, expr: Option<&Expr>| expr.map(|expr| before.to_owned() + &open(expr)).unwrap_or_default();
        match &stmt.kind {
            StmtKind::Expr(expr) => open(expr),
            StmtKind::Assign { targets, value } => {
                targets.iter().chain([value]).map(open).collect::<Vec<_>>().join(" = ")
            }
            StmtKind::Update { target, op, value } => format!("{} {}= {}", open(target), op.symbol(), open(value)),
            StmtKind::Annotated { target, annotation, value } => {
                open(target) + &self.optional(": ", Some(annotation)) + &after(" = ", value.as_deref())
            }
            StmtKind::Delete(targets) => format!("del {}", self.list(targets, Strength::Atom)),
            StmtKind::Pass => "pass".to_owned(),
            StmtKind::Break => "break".to_owned(),
            StmtKind::Continue => "continue".to_owned(),
            StmtKind::Return(value) => format!("return{}", after(" ", value.as_ref())),
            StmtKind::Assert { test, message } => {
                self.optional("assert ", Some(test)) + &self.optional(", ", message.as_ref())
            }
            StmtKind::Raise { exception, cause } => {
                format!("raise{}{}", self.optional(" ", exception.as_ref()), self.optional(" from ", cause.as_ref()))
            }
            StmtKind::Global(declared) => format!("global {}", names(declared)),
            StmtKind::Nonlocal(declared) => format!("nonlocal {}", names(declared)),
            StmtKind::Import(imported) => format!("import {}", aliases(imported)),
            StmtKind::ImportFrom { module, names } => {
                format!("from {} import {}", module.text, names.as_deref().map_or("*".to_owned(), aliases))
            }
            StmtKind::If { branches, otherwise } => {
                let tests: Vec<String> = branches.iter().map(|branch| self.expression(&branch.test)).collect();
                format!("if {}: …{}", tests.join(": … elif "), if otherwise.is_some() { " else: …" } else { "" })
            }
            StmtKind::While { test, .. } => format!("while {}: …", self.expression(test)),
            StmtKind::For { target, iterable, .. } => format!("for {} in {}: …", open(target), open(iterable)),
            StmtKind::Try { .. } => "try: …".to_owned(),
            StmtKind::Def { name, function, .. } => format!("def {}({}): …", name.text, self.parameters(function)),
            StmtKind::Hole { .. } => "?".to_owned(),
        }
    }
}

fn names(names: &[Name]) -> String {
    joined(names.iter().map(|name| name.text.to_string()))
}

fn aliases(aliases: &[Alias]) -> String {
    joined(aliases.iter().map(|alias| match &alias.rename {
        Some(rename) => format!("{} as {}", alias.name.text, rename.text),
        None => alias.name.text.to_string(),
    }))
}
