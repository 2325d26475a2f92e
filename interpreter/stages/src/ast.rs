//! The abstract syntax tree. Names and literals are its leaves.

use minipy_show::{Focus, Shown, Tree, View};
use minipy_syntax::{
    Alias, Argument, ArgumentKind, Block, Comprehension, ComprehensionKind, Conversion, Dialect, DictEntry, Expr,
    ExprKind, FStringPart, Function, Handler, Name, Node, Parameter, ParameterKind, Placed, Program, Stmt, StmtKind,
};

use crate::print::Printer;

/// Where the text is broken, the tree has a `Hole`.
pub fn ast(program: &Program, focus: &Focus) -> Shown {
    let mut statements = Vec::new();
    for Placed { offset, item } in &program.items {
        let builder = Builder { printer: Printer::new(item), offset: *offset, dialect: program.dialect };
        statements.extend(item.statements.iter().map(|stmt| builder.stmt(stmt)));
    }
    Shown::new(View::Tree(Tree::node("Program", statements).narrowed(focus)), program.diagnostics())
}

/// The `e` of `print(e)`, which is a statement of its own in `course`.
pub(crate) fn printed(expr: &Expr) -> Option<&Expr> {
    let ExprKind::Call { callee, arguments } = &expr.kind else { return None };
    match (&callee.kind, arguments.as_slice()) {
        (ExprKind::Name(name), [argument]) if name.text == "print" => Some(&argument.value),
        _ => None,
    }
}

struct Builder<'a> {
    printer: Printer<'a>,
    offset: u32,
    dialect: Dialect,
}

/// Statements.
impl Builder<'_> {
    fn stmt(&self, stmt: &Stmt) -> Tree {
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

    fn parameters(&self, function: &Function) -> Tree {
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

/// Expressions.
impl Builder<'_> {
    fn expr(&self, expr: &Expr) -> Tree {
        let plain = |label: &str| Tree::node(label, self.children(Node::Expr(expr)));
        let tree = match &expr.kind {
            ExprKind::None | ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Str(_) => {
                Tree::leaf(self.printer.expression(expr))
            }
            ExprKind::Ellipsis => Tree::leaf("..."),
            ExprKind::Name(name) => self.name(name),
            ExprKind::FString(parts) => self.string_parts("FString", parts),
            ExprKind::List(_) => plain("List"),
            ExprKind::Tuple(_) => plain("Tuple"),
            ExprKind::Set(_) => plain("Set"),
            ExprKind::Dict(entries) => Tree::node("Dict", entries.iter().map(|entry| self.entry(entry)).collect()),
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension),
            ExprKind::Starred(_) => plain("Starred"),
            ExprKind::Unary { op, .. } => plain(&format!("Unop {}", op.symbol())),
            ExprKind::Binary { op, .. } => plain(&format!("Binop {}", op.symbol())),
            ExprKind::Logical { op, .. } => plain(&format!("Binop {}", op.symbol())),
            ExprKind::Compare { rest, .. } => {
                let symbols: Vec<&str> = rest.iter().map(|(op, _)| op.symbol()).collect();
                plain(&format!("{} {}", if rest.len() == 1 { "Binop" } else { "Compare" }, symbols.join(", ")))
            }
            ExprKind::Conditional { test, then, otherwise } => {
                Tree::node("Conditional", vec![self.expr(test), self.expr(then), self.expr(otherwise)])
            }
            ExprKind::Walrus { name, value } => Tree::node("Walrus", vec![self.name(name), self.expr(value)]),
            ExprKind::Lambda { function, body } => {
                Tree::node("Lambda", vec![self.parameters(function), self.expr(body)])
            }
            ExprKind::Call { callee, arguments } => {
                node("Call", [self.expr(callee)], arguments.iter().map(|argument| self.argument(argument)))
            }
            ExprKind::Attribute { object, name } => Tree::node("Attribute", vec![self.expr(object), self.name(name)]),
            ExprKind::Index { .. } => plain("Index"),
            ExprKind::Slice { start, stop, step } => {
                let bounds = [("Start", start), ("Stop", stop), ("Step", step)].into_iter();
                Tree::node("Slice", bounds.flat_map(|(label, bound)| self.wrapped(label, bound.as_deref())).collect())
            }
            ExprKind::Hole => plain("Hole"),
        };
        tree.at(expr.span.shifted(self.offset))
    }

    fn argument(&self, argument: &Argument) -> Tree {
        let value = self.expr(&argument.value);
        match &argument.kind {
            ArgumentKind::Positional => value,
            ArgumentKind::Keyword(name) => Tree::node("Keyword", vec![self.name(name), value]),
            ArgumentKind::Spread => Tree::node("Starred", vec![value]),
            ArgumentKind::KeywordSpread => Tree::node("DoubleStarred", vec![value]),
        }
    }

    fn entry(&self, entry: &DictEntry) -> Tree {
        match entry {
            DictEntry::Pair(key, value) => Tree::node("Pair", vec![self.expr(key), self.expr(value)]),
            DictEntry::Spread(value) => Tree::node("DoubleStarred", vec![self.expr(value)]),
        }
    }

    fn comprehension(&self, Comprehension { kind, element, value, clauses }: &Comprehension) -> Tree {
        let label = match kind {
            ComprehensionKind::List => "ListComprehension",
            ComprehensionKind::Set => "SetComprehension",
            ComprehensionKind::Dict => "DictComprehension",
            ComprehensionKind::Generator => "Generator",
        };
        let clauses = clauses.iter().map(|clause| {
            let conditions = clause.conditions.iter().flat_map(|test| self.wrapped("If", Some(test)));
            node("For", [self.expr(&clause.target), self.expr(&clause.iterable)], conditions)
        });
        node(label, [element].into_iter().chain(value).map(|part| self.expr(part)), clauses)
    }

    fn string_parts(&self, label: &str, parts: &[FStringPart]) -> Tree {
        let part = |part: &FStringPart| match part {
            FStringPart::Text(text) => Tree::leaf(format!("{text:?}")),
            FStringPart::Field { value, conversion, format } => {
                let label = match conversion {
                    None => "Field",
                    Some(Conversion::Str) => "Field !s",
                    Some(Conversion::Repr) => "Field !r",
                    Some(Conversion::Ascii) => "Field !a",
                };
                node(label, [self.expr(value)], (!format.is_empty()).then(|| self.string_parts("Format", format)))
            }
        };
        Tree::node(label, parts.iter().map(part).collect())
    }

    fn name(&self, name: &Name) -> Tree {
        let tree = if name.text.is_empty() { Tree::node("Hole", Vec::new()) } else { Tree::leaf(name.text.as_str()) };
        tree.at(name.span.shifted(self.offset))
    }

    /// An optional part, under a node that says which part it is.
    fn wrapped(&self, label: &str, expr: Option<&Expr>) -> std::option::IntoIter<Tree> {
        expr.map(|expr| Tree::node(label, vec![self.expr(expr)])).into_iter()
    }

    fn children(&self, parent: Node<'_>) -> Vec<Tree> {
        let mut children = Vec::new();
        parent.for_each_child(&mut |child| match child {
            Node::Stmt(stmt) => children.push(self.stmt(stmt)),
            Node::Expr(expr) => children.push(self.expr(expr)),
        });
        children
    }
}

fn node(label: &str, first: impl IntoIterator<Item = Tree>, last: impl IntoIterator<Item = Tree>) -> Tree {
    Tree::node(label, first.into_iter().chain(last).collect())
}
