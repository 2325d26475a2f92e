//! `e[i]`: reading, setting and deleting an item.

use minipy_builtins::Exception;
use minipy_source::{Span, count};
use minipy_syntax::{Expr, ExprKind};

use super::Store;
use super::slice::Slice;
use crate::codes::{BAD_INDEX, CANNOT_CHANGE, INDEX_OUT_OF_RANGE, MISSING_KEY, NOT_INDEXABLE};
use crate::domain::{Address, Atom, Int, Kind, Search, Sequence, Type};
use crate::infer::{Inference, Operand, Outcome, Problem, Typed};

/// What stands between square brackets.
pub(super) enum Subscript {
    Key(Typed),
    Slice(Slice),
}

impl Inference<'_, '_> {
    /// ρ ⊢ e₁ : list[τ]    ρ ⊢ e₂ : int
    /// ──────────────────────────────── Index
    ///         ρ ⊢ e₁[e₂] : τ
    pub(super) fn index(&mut self, span: Span, object: &Expr, index: &Expr) -> Type {
        let (object, subscript) = (self.expr(object), self.subscript(index));
        self.operate(span, |this| this.item(&object, &subscript))
    }

    pub(super) fn subscript(&mut self, index: &Expr) -> Subscript {
        match &index.kind {
            ExprKind::Slice { start, stop, step } => {
                Subscript::Slice(Slice([start, stop, step].map(|bound| bound.as_ref().map(|bound| self.expr(bound)))))
            }
            _ => Subscript::Key(self.expr(index)),
        }
    }

    /// No test on an item is remembered, so a union that comes out is doubtful.
    pub(super) fn item(&mut self, object: &Typed, subscript: &Subscript) -> Outcome {
        self.cases(object, |this, object| match (object.atom, subscript) {
            (Atom::Unknown { .. }, _) => Ok(Type::UNKNOWN),
            (atom, _) if this.is_course && !matches!(atom, Atom::Object(Kind::List, _)) => {
                Err(this.fail(this.not_indexable(object)))
            }
            (atom, Subscript::Key(key)) if atom.is_sequence() => {
                let items = this.memory.items(atom).unwrap_or(Sequence::UNKNOWN);
                Ok(items.at(this.position(object, &items, key)?).doubtful())
            }
            (atom, Subscript::Slice(slice)) if atom.is_sequence() => this.sliced(atom, slice),
            (Atom::Object(Kind::Dict, dict), Subscript::Key(key)) => {
                let search = this.find_key(*dict, key)?;
                Ok(this.value_at(*dict, search))
            }
            (atom, Subscript::Key(key)) if is_generic(atom) && !key.value.atoms().all(Atom::is_number) => {
                Ok(Type::UNKNOWN)
            }
            (atom, _) if is_generic(atom) => Ok(Atom::OtherClass.into()),
            _ => Err(this.fail(this.not_indexable(object))),
        })
    }

    /// ρ ⊢ e₁ : list[τ]    ρ ⊢ e₂ : int    ρ ⊢ e₃ : τ′
    /// ─────────────────────────────────────────────── Store
    ///      ρ ⊢ e₁[e₂] = e₃ ⊣ ρ, e₁ : list[τ ∪ τ′]
    pub(super) fn set_item(&mut self, object: &Typed, subscript: &Subscript, value: &Typed) -> Outcome<()> {
        self.cases(object, |this, object| {
            match (object.atom, subscript) {
                (Atom::Unknown { .. }, _) => this.memory.escape(&value.value),
                (Atom::Object(Kind::List, list), Subscript::Key(key)) => {
                    let items = this.memory.cell(*list).items.clone();
                    let position = items.position(this.position(object, &items, key)?);
                    this.memory.update(*list, |cell| cell.items = items.replaced(position, &value.value));
                }
                (Atom::Object(Kind::List, list), Subscript::Slice(slice)) => this.splice(*list, slice, Some(value))?,
                (Atom::Object(Kind::Dict, dict), Subscript::Key(key)) => {
                    this.require_hashable(key)?;
                    this.store_all(*dict, &Store::one(&key.value, &value.value));
                }
                _ => return Err(this.fail(this.unchangeable(object))),
            }
            Ok(())
        })
    }

    pub(super) fn delete_item(&mut self, object: &Typed, subscript: &Subscript) -> Outcome<()> {
        self.cases(object, |this, object| match (object.atom, subscript) {
            (Atom::Unknown { .. }, _) => Ok(()),
            (Atom::Object(Kind::List, list), Subscript::Key(key)) => this.remove_at(object, *list, key).map(drop),
            (Atom::Object(Kind::List, list), Subscript::Slice(slice)) => this.splice(*list, slice, None),
            (Atom::Object(Kind::Dict, dict), Subscript::Key(key)) => {
                let search = this.find_key(*dict, key)?;
                this.replace_store(*dict, this.store_at(*dict).without(search));
                Ok(())
            }
            _ => Err(this.fail(this.unchangeable(object))),
        })
    }

    /// Takes an item out of a list.
    pub(crate) fn remove_at(&mut self, object: Operand<'_>, list: Address, key: &Typed) -> Outcome {
        let items = self.memory.cell(list).items.clone();
        let index = self.position(object, &items, key)?;
        self.memory.update(list, |cell| cell.items = items.removed(items.position(index)));
        Ok(items.at(index))
    }

    /// Looks for a key that must be there.
    pub(crate) fn find_key(&mut self, dict: Address, key: &Typed) -> Outcome<Search> {
        self.require_hashable(key)?;
        let search = self.memory.search(&self.memory.cell(dict).items, &key.value);
        if search != Search::Absent {
            return Ok(search);
        }
        let message = format!("the dictionary has no key `{}` at this point", self.quote(key.span));
        let problem = Problem::new(Exception::KeyError, MISSING_KEY, self.journal.site, message);
        Err(self.fail(problem.with_help("test for the key with `in` first, or use `get` with a default")))
    }

    pub(crate) fn value_at(&self, dict: Address, search: Search) -> Type {
        self.memory.cell(dict).values.at(search.position().map_or(Int::Any, Int::of)).doubtful()
    }

    pub(super) fn bad_index(&self, index: Operand<'_>) -> Option<Problem> {
        let code = || self.quote(index.span);
        let help = match index.atom {
            Atom::Int(_) | Atom::Unknown { .. } => return None,
            Atom::Bool(_) if !self.is_course => return None,
            Atom::Float(_) => Some(
                "round it with `int(…)`; if it comes from `/`, which always makes a float, divide with `//`".to_owned(),
            ),
            Atom::Str(_) if !self.is_course => Some(format!("if it holds a number, write `int({})`", code())),
            Atom::Tuple(_) if code().contains(',') => {
                Some("write `[i][j]` for an item of an item, or `[i:j]` for a slice".to_owned())
            }
            Atom::Tuple(_) | Atom::Object(..) => {
                Some("a loop over a list gives its items, not their positions".to_owned())
            }
            _ => None,
        };
        let message = format!("a position must be an integer, not {}", index.description());
        Some(Problem::of_type(BAD_INDEX, index.span, message).blaming(index).with_some_help(help))
    }

    fn position(&mut self, object: Operand<'_>, items: &Sequence, key: &Typed) -> Outcome<Int> {
        self.require(key, Self::bad_index)?;
        let index = key.value.as_int();
        let is_negative = self.is_course && index.is_less_than(Int::ZERO) == Some(true);
        if !items.is_outside(index) && !is_negative {
            return Ok(index);
        }
        let code = self.quote(object.span);
        let (message, help) = match (index.exact(), items.length().exact().unwrap_or(0)) {
            (Some(index), _) if is_negative => {
                (format!("there is no position {index}"), "positions count from 0".to_owned())
            }
            (Some(index), length @ 1..) => (
                format!("there is no position {index} in `{code}`, which has {}", count(length as usize, "item")),
                format!("positions count from 0, so the last is `len({code}) - 1`"),
            ),
            _ => (
                format!("`{code}` is empty here, so it has no such item"),
                format!("check first that `len({code}) > 0`"),
            ),
        };
        Err(self
            .fail(Problem::new(Exception::IndexError, INDEX_OUT_OF_RANGE, self.journal.site, message).with_help(help)))
    }

    fn not_indexable(&self, object: Operand<'_>) -> Problem {
        let code = self.quote(object.span);
        let help = match object.atom {
            Atom::OtherClass => None,
            atom if atom.is_callable() => Some(format!("a call takes parentheses: `{code}(…)`")),
            _ if self.is_course => Some("only a list has positions".to_owned()),
            Atom::Object(Kind::Set | Kind::Iterator, _) | Atom::View(..) => {
                Some(format!("make a list of it first: `list({code})`"))
            }
            _ => None,
        };
        let message = match object.atom {
            Atom::Object(Kind::Dict, _) => "cannot take a slice of a dictionary".to_owned(),
            _ => format!("cannot take an item of {} with `[…]`", object.description()),
        };
        Problem::of_type(NOT_INDEXABLE, self.journal.site, message).blaming(object).with_some_help(help)
    }

    fn unchangeable(&self, object: Operand<'_>) -> Problem {
        if !object.atom.is_sequence() || self.is_course {
            return self.not_indexable(object);
        }
        let help = match object.atom {
            Atom::Str(_) => "build a new string from slices of this one".to_owned(),
            _ => format!("use a list, which can: `list({})`", self.quote(object.span)),
        };
        let message = format!("the items of {} cannot change", object.description());
        Problem::of_type(CANNOT_CHANGE, self.journal.site, message).blaming(object).with_help(help)
    }
}

/// As in `list[int]`.
fn is_generic(class: &Atom) -> bool {
    use minipy_builtins::Builtin::{Dict, Enumerate, List, Set, Tuple, Type};
    matches!(class, Atom::Builtin(List | Tuple | Dict | Set | Type | Enumerate))
}
