//! Reading and binding names.

use minipy_builtins::{Exception, Predefined, is_unsupported_builtin};
use minipy_scope::{Home, VariableId};
use minipy_source::Diagnostic;
use minipy_syntax::{Expr, ExprKind, Name};

use super::call::Usage;
use crate::codes::{POSSIBLY_UNSET, UNSET_VARIABLE, USED_BEFORE_DEFINITION};
use crate::domain::{Address, Atom, Join, Sequence, Type};
use crate::infer::{Inference, Outcome, Problem};

impl Inference<'_, '_> {
    /// x : τ in ρ
    /// ────────── Var
    /// ρ ⊢ x : τ
    pub(super) fn variable(&mut self, name: &Name) -> Type {
        let Some((variable, address)) = self.address_of_name(name) else { return Type::UNKNOWN };
        let cell = self.memory.cell(address);
        if cell.may_be_unset()
            && let Some(predefined) = self.predefined(variable)
        {
            return cell.value.keep(|atom| *atom != Atom::Unset).join(&predefined).doubtful();
        }
        if cell.is_luckily_set && !cell.may_be_unset() && self.predefined(variable).is_none() {
            let diagnostic = Diagnostic::warning(POSSIBLY_UNSET, name.span, "");
            self.remark(name.span, Some(Problem { diagnostic, ..self.unset(name, variable) }));
            self.memory.refine(address, |cell| cell.is_luckily_set = false);
        }
        self.operate(name.span, |this| this.read(name, variable, address))
    }

    /// The type of a name, or of a tuple of names, without running anything.
    pub(super) fn peek(&mut self, expr: &Expr) -> Type {
        match &expr.kind {
            ExprKind::Name(name) if let Some((variable, address)) = self.address_of_name(name) => {
                let cell = self.memory.cell(address);
                let fallback = cell.may_be_unset().then(|| self.predefined(variable).unwrap_or(Type::UNKNOWN));
                cell.value.keep(|atom| *atom != Atom::Unset).join(&fallback.unwrap_or_default())
            }
            ExprKind::Tuple(items) => Type::tuple(Sequence::of(items.iter().map(|item| self.peek(item)).collect())),
            _ => Type::UNKNOWN,
        }
    }

    /// ρ becomes ρ, x : τ
    pub(crate) fn define(&mut self, name: &Name, rule: &'static str, value: Type) {
        if self.is_reachable() {
            self.judge(name.span, rule, &value, self.reality());
            let address = self.address_of_name(name).map_or(Address::UNKNOWN, |(_, address)| address);
            self.memory.assign(address, value);
        }
    }

    pub(super) fn walrus(&mut self, name: &Name, value: &Expr) -> Type {
        let value = self.trusted_as(value, Usage::Kept).value;
        self.define(name, "Assign", value.clone());
        value
    }

    pub(super) fn delete_name(&mut self, name: &Name) {
        if let Some((variable, address)) = self.address_of_name(name) {
            self.operate(name.span, |this| this.read(name, variable, address));
            self.define(name, "Delete", Atom::Unset.into());
        }
    }

    /// Past a read, the variable is taken to have a value, so that it is reported once.
    fn read(&mut self, name: &Name, variable: VariableId, address: Address) -> Outcome {
        let cell = self.memory.cell(address);
        if !cell.may_be_unset() {
            return Ok(if cell.value.is_never() { Type::UNKNOWN } else { cell.value.clone() });
        }
        let value = cell.value.keep(|atom| *atom != Atom::Unset);
        let problem = self.unset(name, variable);
        if value.is_never() {
            let failed = self.fail(problem);
            self.memory.refine(address, |cell| cell.value = Type::UNKNOWN);
            return Err(failed);
        }
        self.fail_on_some_path(problem);
        self.memory.refine(address, |cell| cell.value = value.clone());
        Ok(value)
    }

    fn predefined(&self, variable: VariableId) -> Option<Type> {
        let variable = self.unit.resolved.variable(variable);
        let has_fallback = variable.home == if self.is_course { Home::Function } else { Home::Global };
        match Predefined::from_name(&variable.name).filter(|_| has_fallback) {
            Some(Predefined::Builtin(builtin)) => Some(Atom::Builtin(builtin).into()),
            Some(Predefined::Exception(class)) => Some(Atom::ExceptionClass(class).into()),
            Some(Predefined::ModuleName) => Some(Type::text("__main__")),
            // Scope analysis sees to these.
            None => (variable.home == Home::Function || has_fallback && is_unsupported_builtin(&variable.name))
                .then_some(Type::UNKNOWN),
        }
    }

    /// The report words it, since that takes the whole file.
    fn unset(&self, name: &Name, variable: VariableId) -> Problem {
        let (exception, code) = match self.unit.resolved.variable(variable).home.scope() {
            Some(_) => (Exception::UnboundLocalError, UNSET_VARIABLE),
            None => (Exception::NameError, USED_BEFORE_DEFINITION),
        };
        Problem { unset: Some(variable), ..Problem::new(exception, code, name.span, "") }
    }
}
