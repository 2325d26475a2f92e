//! `isinstance` and `type`.

use minipy_builtins::Builtin;

use crate::domain::{Atom, Kind, Type};

/// The classes that the second argument of `isinstance` names, if each is known.
pub(crate) fn classes_in(named: &Type) -> Option<Vec<Atom>> {
    match named.only()? {
        Atom::Tuple(items) => Some(items.exact()?.iter().map(classes_in).collect::<Option<Vec<_>>>()?.concat()),
        Atom::OtherClass => None,
        class => class.is_class().then(|| vec![class.clone()]),
    }
}

/// `is_exact` is for `type(x) == …`, by which a boolean is no integer.
pub(crate) fn is_instance(atom: &Atom, classes: &[Atom], is_exact: bool) -> Option<bool> {
    let of = |class: &Atom| match (atom, class) {
        (Atom::Unknown { .. } | Atom::OtherClass, _) | (Atom::Exception, Atom::ExceptionClass(_)) => None,
        (Atom::Bool(_), Atom::Builtin(Builtin::Int)) => Some(!is_exact),
        (_, Atom::Builtin(Builtin::Type)) => Some(atom.is_class()),
        (Atom::Object(Kind::Iterator, _), Atom::Builtin(class)) if Atom::instance_of(*class).is_none() => None,
        _ => Some(atom.class().map(Atom::Builtin).as_ref() == Some(class)),
    };
    let answers: Vec<_> = classes.iter().map(of).collect();
    if answers.contains(&Some(true)) { Some(true) } else { (!answers.contains(&None)).then_some(false) }
}

pub(super) fn class_of(atom: &Atom) -> Atom {
    match atom {
        Atom::None | Atom::Function(..) => Atom::OtherClass,
        _ => atom.class().map_or(Atom::UNKNOWN, Atom::Builtin),
    }
}
