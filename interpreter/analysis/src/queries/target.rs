//! What a name means: that of a variable, of an attribute, of a keyword argument, or in an import.

use minipy_builtins::{Declared, Module, Receiver};
use minipy_scope::{Meaning, Occurrence};
use minipy_source::Span;
use minipy_syntax::{Argument, ArgumentKind, Expr, ExprKind, Name, Node, StmtKind};

use super::binding::{Binding, Origin};
use super::builtin::Builtin;
use super::callable::Callable;
use super::site::Site;
use super::{Kind, stray};
use crate::Inferred;

#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Variable(Binding<'a>),
    Builtin(Builtin),
}

/// A name of the tree that scope analysis leaves alone, since it is no variable.
#[derive(Clone, Copy)]
pub(super) enum Label<'a> {
    Attribute { object: &'a Expr, name: &'a Name },
    Keyword { callee: &'a Expr, name: &'a Name },
    Module(&'a Name),
    Imported { module: &'a Name, name: &'a Name },
}

impl<'a> Target<'a> {
    /// The name that the cursor touches, with what it means if that is known.
    pub(super) fn at(site: Site<'a>, offset: u32) -> Option<(Span, Option<Self>)> {
        if let Some(occurrence) = site.item.occurrence_at(offset) {
            return Some((occurrence.span, Self::of_occurrence(site, occurrence)));
        }
        (Label::at(site, offset).map(|label| (label.name().span, label.target(site))))
            .or_else(|| stray::at(site, offset).map(|(span, binding)| (span, Some(Self::Variable(binding)))))
    }

    pub(super) fn of_occurrence(site: Site<'a>, occurrence: &Occurrence) -> Option<Self> {
        let variable = site.item.variable(occurrence.variable);
        if variable.home.scope().is_some() {
            return Binding::new(site, occurrence.variable).map(Self::Variable);
        }
        match site.analysis.resolved().meaning(variable) {
            Meaning::Declared(declaration) => (Builtin::not_yet_hidden(site, occurrence).map(Self::Builtin))
                .or_else(|| Binding::declared(site.analysis, declaration).map(Self::Variable)),
            Meaning::Imported(member) => Some(Self::Builtin(Builtin::Member(member))),
            Meaning::Predefined(predefined) => Some(Self::Builtin(Builtin::predefined(predefined, site.dialect()))),
            Meaning::Unknown => None,
        }
    }

    pub(super) fn of_expression(site: Site<'a>, expr: &'a Expr) -> Option<Self> {
        match &expr.kind {
            ExprKind::Name(name) => Self::of_occurrence(site, site.occurrence(name.span)?),
            ExprKind::Attribute { object, name } => Label::Attribute { object, name }.target(site),
            _ => None,
        }
    }

    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Variable(binding) => binding.kind(),
            Self::Builtin(builtin) => builtin.kind(),
        }
    }
}

impl<'a> Label<'a> {
    pub(super) fn at(site: Site<'a>, offset: u32) -> Option<Self> {
        let statement = site.statements_at(offset).last().map(Node::Stmt);
        let nodes = statement.into_iter().chain(site.expressions_at(offset).into_iter().map(Node::Expr));
        nodes.flat_map(Self::all_in).find(|label| label.name().span.touches(offset))
    }

    /// Those of the node itself, and not of its children.
    fn all_in(node: Node<'a>) -> Vec<Self> {
        let mut labels = match node {
            Node::Expr(Expr { kind: ExprKind::Attribute { object, name }, .. }) => {
                vec![Self::Attribute { object, name }]
            }
            Node::Expr(Expr { kind: ExprKind::Call { callee, arguments }, .. }) => {
                arguments.iter().filter_map(keyword).map(|name| Self::Keyword { callee, name }).collect()
            }
            Node::Expr(_) => Vec::new(),
            // Without `as`, an imported name is a variable too.
            Node::Stmt(stmt) => match &stmt.kind {
                StmtKind::Import(aliases) => {
                    aliases.iter().filter(|it| it.rename.is_some()).map(|it| Self::Module(&it.name)).collect()
                }
                StmtKind::ImportFrom { module, names } => {
                    let renamed = names.iter().flatten().filter(|it| it.rename.is_some());
                    renamed.map(|it| Self::Imported { module, name: &it.name }).chain([Self::Module(module)]).collect()
                }
                _ => Vec::new(),
            },
        };
        labels.retain(|label| !label.name().text.is_empty());
        labels
    }

    pub(super) fn all_of(site: Site<'a>) -> Vec<Self> {
        let mut labels = Vec::new();
        site.walk(|node| {
            labels.extend(Self::all_in(node));
            true
        });
        labels
    }

    pub(super) fn name(self) -> &'a Name {
        match self {
            Self::Attribute { name, .. } | Self::Keyword { name, .. } => name,
            Self::Module(name) | Self::Imported { name, .. } => name,
        }
    }

    pub(super) fn target(self, site: Site<'a>) -> Option<Target<'a>> {
        match self {
            Self::Attribute { object, name } => {
                attributes(site, object).into_iter().find(|it| it.name() == name.text).map(Target::Builtin)
            }
            Self::Keyword { callee, name } => Callable::all_of(site, callee).into_iter().find_map(|it| match it {
                Callable::Defined(defined) => defined.parameter(&name.text).map(Target::Variable),
                Callable::Builtin(_) => None,
            }),
            Self::Module(name) => Module::from_name(&name.text).map(|module| Target::Builtin(Builtin::Module(module))),
            Self::Imported { module, name } => Builtin::member(&module.text, &name.text).map(Target::Builtin),
        }
    }
}

pub(super) fn keyword(argument: &Argument) -> Option<&Name> {
    match &argument.kind {
        ArgumentKind::Keyword(name) => Some(name),
        _ => None,
    }
}

/// What may follow `object.`.
pub(super) fn attributes(site: Site<'_>, object: &Expr) -> Vec<Builtin> {
    let inferred = site.type_at(object.span).filter(|inferred| !inferred.is_unknown);
    inferred.map_or_else(|| likely_attributes(site, object), attributes_of)
}

pub(super) fn attributes_of(inferred: Inferred) -> Vec<Builtin> {
    (inferred.receivers.into_iter().flat_map(methods))
        .chain(inferred.modules.into_iter().flat_map(members))
        .chain(inferred.is_exception.then_some(Builtin::ExceptionArguments))
        .collect()
}

/// What may follow `object.`, without types: a module's members, or else the methods of the most used types.
pub(super) fn likely_attributes(site: Site<'_>, object: &Expr) -> Vec<Builtin> {
    match imported(site, object) {
        Some(Some(Builtin::Module(module))) => members(module).collect(),
        Some(_) => Vec::new(),
        None => [Receiver::List, Receiver::Str, Receiver::Dict, Receiver::Set].into_iter().flat_map(methods).collect(),
    }
}

fn members(module: Module) -> impl Iterator<Item = Builtin> {
    module.members().into_iter().map(Builtin::Member)
}

fn methods(receiver: Receiver) -> impl Iterator<Item = Builtin> {
    receiver.methods().into_iter().map(Builtin::Method)
}

/// What the import brings, if the expression is a name that one binds.
fn imported(site: Site<'_>, expr: &Expr) -> Option<Option<Builtin>> {
    match Target::of_occurrence(site, site.occurrence(expr.span)?)? {
        Target::Variable(binding) if let Origin::Import(imported) = binding.origin() => Some(imported),
        _ => None,
    }
}
