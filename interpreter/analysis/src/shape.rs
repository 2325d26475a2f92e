//! Types as people read them: `list[int] | None`. A shape holds no values and no addresses.

use std::fmt;

use minipy_builtins::{Builtin, Declared, Exception, Member, Method, Module, Receiver};

use crate::domain::{Atom, FunctionId, Kind, Memory, Sequence, Type, View};

const MAX_DEPTH: usize = 4;
const MAX_FORMS: usize = 200;
/// A longer tuple is shown by one type for all its items.
const MAX_POSITIONS: usize = 6;

/// A union, in a fixed order. It is empty where there is no value.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Shape(pub(crate) Vec<Form>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Form {
    pub(crate) head: Head,
    pub(crate) parts: Vec<Shape>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Head {
    Data(&'static str, Option<Receiver>),
    /// A tuple of any length.
    Tuples,
    Function(FunctionId),
    Builtin(Builtin),
    Method(Method),
    Member(Member),
    ExceptionClass(Exception),
    Exception,
    Module(Module),
    None,
    Unknown,
}

struct Reader<'m> {
    memory: &'m Memory,
    forms_left: usize,
}

impl Shape {
    pub(crate) fn of(value: &Type, memory: &Memory) -> Self {
        Reader { memory, forms_left: MAX_FORMS }.shape(value, 0)
    }

    pub(crate) fn add(&mut self, other: Shape) {
        other.0.into_iter().for_each(|form| self.add_form(form));
    }

    fn add_form(&mut self, form: Form) {
        let clashes =
            |known: &Form| known.is_tuple() && (known.head, known.parts.len()) != (form.head, form.parts.len());
        if let Some(index) = self.0.iter().position(clashes).filter(|_| form.is_tuple()) {
            let mut item = Shape::default();
            self.0.remove(index).parts.into_iter().chain(form.parts).for_each(|part| item.add(part));
            return self.add_form(Form { head: Head::Tuples, parts: vec![item] });
        }
        match self.0.binary_search_by_key(&form.head, |known| known.head) {
            Ok(index) => self.0[index].parts.iter_mut().zip(form.parts).for_each(|(known, part)| known.add(part)),
            Err(index) => self.0.insert(index, form),
        }
    }

    pub(crate) fn says_nothing(&self) -> bool {
        self.0.iter().all(|form| form.head == Head::Unknown)
    }
}

impl Form {
    fn is_tuple(&self) -> bool {
        matches!(self.head, Head::Tuples | Head::Data("tuple", _))
    }
}

impl Reader<'_> {
    fn shape(&mut self, value: &Type, depth: usize) -> Shape {
        let mut shape = Shape::default();
        value.atoms().filter(|atom| **atom != Atom::Unset).for_each(|atom| shape.add_form(self.form(atom, depth)));
        shape
    }

    fn item(&mut self, items: &Sequence, depth: usize) -> Shape {
        self.shape(&items.item(), depth + 1)
    }

    fn form(&mut self, atom: &Atom, depth: usize) -> Form {
        if depth > 0 && (depth > MAX_DEPTH || self.forms_left == 0) {
            return Form { head: Head::Unknown, parts: Vec::new() };
        }
        self.forms_left = self.forms_left.saturating_sub(1);
        let parts = match atom {
            Atom::Tuple(items) => match items.exact().filter(|items| items.len() <= MAX_POSITIONS) {
                Some(items) => items.iter().map(|item| self.shape(item, depth + 1)).collect(),
                None => return Form { head: Head::Tuples, parts: vec![self.item(items, depth)] },
            },
            Atom::Object(Kind::Dict, dict) | Atom::View(View::Items, dict) => {
                let cell = self.memory.cell(*dict);
                vec![self.item(&cell.items, depth), self.item(&cell.values, depth)]
            }
            Atom::Object(..) | Atom::View(..) => {
                Vec::from_iter(self.memory.items(atom).map(|items| self.item(&items, depth)))
            }
            _ => Vec::new(),
        };
        Form { head: head_of(atom), parts }
    }
}

fn head_of(atom: &Atom) -> Head {
    let data = |name| Head::Data(name, atom.receiver());
    match *atom {
        Atom::None => Head::None,
        Atom::Object(Kind::Iterator, _) => data("iterator"),
        Atom::View(View::Keys, _) => data("dict_keys"),
        Atom::View(View::Values, _) => data("dict_values"),
        Atom::View(View::Items, _) => data("dict_items"),
        Atom::Function(function, _) => Head::Function(function),
        Atom::Builtin(builtin) => Head::Builtin(builtin),
        Atom::Method(method, _) => Head::Method(method),
        Atom::Module(module) => Head::Module(module),
        Atom::Member(member) => Head::Member(member),
        Atom::ExceptionClass(class) => Head::ExceptionClass(class),
        Atom::Exception => Head::Exception,
        _ => atom.class().map_or(Head::Unknown, |class| data(class.name())),
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut forms: Vec<String> = Vec::new();
        for form in self.0.iter().map(Form::to_string) {
            if !forms.contains(&form) {
                forms.push(form);
            }
        }
        f.write_str(&if forms.is_empty() { "never".to_owned() } else { forms.join(" | ") })
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = self.parts.iter().map(Shape::to_string).collect::<Vec<_>>().join(", ");
        let says_nothing = self.parts.iter().all(Shape::says_nothing);
        match self.head {
            Head::Data("tuple", _) if self.parts.is_empty() => f.write_str("tuple[()]"),
            Head::Data(name, _) if says_nothing && name != "tuple" => f.write_str(name),
            Head::Data(name, _) => write!(f, "{name}[{parts}]"),
            Head::Tuples if says_nothing => f.write_str("tuple"),
            Head::Tuples => write!(f, "tuple[{parts}, ...]"),
            Head::Builtin(builtin) if !Atom::Builtin(builtin).is_class() => f.write_str("function"),
            Head::Builtin(_) | Head::ExceptionClass(_) => f.write_str("type"),
            Head::Function(_) | Head::Member(_) => f.write_str("function"),
            Head::Method(_) => f.write_str("method"),
            Head::Exception => f.write_str("Exception"),
            Head::Module(_) => f.write_str("module"),
            Head::None => f.write_str("None"),
            Head::Unknown => f.write_str("unknown"),
        }
    }
}
