use minipy_show::Tree;
use minipy_syntax::{Alias, Block, Dialect, Function, Handler, Node, Parameter, ParameterKind, Stmt, StmtKind};

use super::{Builder, node, printed};

impl Builder<'_> {
    pub(super) fn stmt(&self, stmt: &Stmt) -> Tree {
        let plain = |label: &str| Tree::node(label, self.children(Node::Stmt(stmt)));
        let tree = match &stmt.kind {
            StmtKind::Expr(expr) => match printed(expr).filter(|_| self.dialect == Dialect::Course) {
                Some(argument) => Tree::node("Print", vec![self.expr(argument)]),
                None => plain("Eval"),
            },
            StmtKind::Assign { .. } => plain("Assign"),
            StmtKind::Update { op, .. } => plain(&format!("Update {}=", op.symbol())),
            StmtKind::Annotated { .. } => plain("Annotated"),
            StmtKind::Delete(_) => plain("Delete"),
            StmtKind::Pass => plain("Pass"),
            StmtKind::Break => plain("Break"),
            StmtKind::Continue => plain("Continue"),
            StmtKind::Return(_) => plain("Return"),
            StmtKind::Assert { .. } => plain("Assert"),
            StmtKind::Raise { .. } => plain("Raise"),
            StmtKind::Hole { .. } => plain("Hole"),
            StmtKind::Global(names) => Tree::node("Global", names.iter().map(|name| self.name(name)).collect()),
            StmtKind::Nonlocal(names) => Tree::node("Nonlocal", names.iter().map(|name| self.name(name)).collect()),
            StmtKind::Import(aliases) => Tree::node("Import", aliases.iter().map(|alias| self.alias(alias)).collect()),
            StmtKind::ImportFrom { module, names } => {
                let aliases = names.iter().flatten().map(|alias| self.alias(alias));
                let star = names.is_none().then(|| Tree::leaf("*"));
                node("ImportFrom", [self.name(module)], aliases.chain(star))
            }
            StmtKind::If { branches, otherwise } => {
                let branches = branches.iter().flat_map(|it| [self.expr(&it.test), self.block("Then", &it.body)]);
                node("If", branches, self.optional("Else", otherwise))
            }
            StmtKind::While { test, body, otherwise } => {
                node("While", [self.expr(test), self.block("Block", body)], self.optional("Else", otherwise))
            }
            StmtKind::For { target, iterable, body, otherwise } => {
                let parts = [self.expr(target), self.expr(iterable), self.block("Block", body)];
                node("For", parts, self.optional("Else", otherwise))
            }
            StmtKind::Try { body, handlers, otherwise, finally } => {
                let last = self.optional("Else", otherwise).into_iter().chain(self.optional("Finally", finally));
                node("Try", [self.block("Block", body)], handlers.iter().map(|it| self.handler(it)).chain(last))
            }
            StmtKind::Def { name, function, body } => {
                let returns = self.wrapped("Returns", function.returns.as_ref());
                node("Def", [self.name(name), self.parameters(function)], returns.chain([self.block("Block", body)]))
            }
        };
        tree.at(stmt.span.shifted(self.offset))
    }

    fn block(&self, label: &str, block: &Block) -> Tree {
        Tree::node(label, block.iter().map(|stmt| self.stmt(stmt)).collect())
    }

    fn optional(&self, label: &str, block: &Option<Block>) -> Option<Tree> {
        block.as_ref().map(|block| self.block(label, block))
    }

    fn handler(&self, handler: &Handler) -> Tree {
        let name = handler.name.iter().map(|name| Tree::node("As", vec![self.name(name)]));
        node(
            "Except",
            handler.class.iter().map(|class| self.expr(class)).chain(name),
            [self.block("Block", &handler.body)],
        )
    }

    fn alias(&self, alias: &Alias) -> Tree {
        match &alias.rename {
            Some(rename) => Tree::node("As", vec![self.name(&alias.name), self.name(rename)]),
            None => self.name(&alias.name),
        }
    }

    pub(super) fn parameters(&self, function: &Function) -> Tree {
        Tree::node("Params", function.parameters.iter().map(|parameter| self.parameter(parameter)).collect())
    }

    fn parameter(&self, Parameter { name, kind, annotation, default }: &Parameter) -> Tree {
        let label = match kind {
            ParameterKind::Ordinary if annotation.is_none() && default.is_none() => return self.name(name),
            ParameterKind::Ordinary => "Param",
            ParameterKind::PositionalOnly => "PositionalOnly",
            ParameterKind::Rest => "Rest",
            ParameterKind::KeywordOnly => "KeywordOnly",
            ParameterKind::KeywordRest => "KeywordRest",
        };
        let details = self.wrapped("Annotation", annotation.as_ref()).chain(self.wrapped("Default", default.as_ref()));
        node(label, [self.name(name)], details)
    }
}
