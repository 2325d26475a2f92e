//! Joins a header, its body and the clauses after it into one statement.

use minipy_source::{Diagnostic, Span};

use super::{Assembler, Header, is_clause, last_line, misaligned};
use crate::codes::{INVALID_SYNTAX, MISPLACED_CLAUSE};
use crate::grammar::{Head, LineTree};
use crate::layout::Line;
use crate::{Block, Branch, Expr, Handler, Stmt, StmtKind, TokenKind, recovery};

/// A line that continues a statement, with its body.
struct Clause {
    head: Head,
    body: Block,
    span: Span,
}

impl Assembler<'_> {
    /// Adds to `block` what the next line starts.
    pub(super) fn statement(&mut self, block: &mut Block) {
        let Some((line, tree)) = self.take_line() else { return };
        let (reach, LineTree { head, statements }) = (reach(&line, &tree), tree);
        let header = Header::of(&line, !matches!(head, None | Some(Head::Def { .. })));
        let Some(head) = head else { return self.simple(&line, header, statements, block) };
        let body = self.body(header, statements);
        let first = span_with(reach, &body);
        let mut span = first;
        let kind = match head {
            Head::If(test) => self.conditional(header, Branch { test, body, span: first }, &mut span),
            Head::While(test) => StmtKind::While { test, body, otherwise: self.otherwise(header, &mut span) },
            Head::For { target, iterable } => StmtKind::For {
                target,
                iterable: Box::new(iterable),
                body,
                otherwise: self.otherwise(header, &mut span),
            },
            Head::Try => self.attempt(header, body, &mut span),
            Head::Def { name, function } => StmtKind::Def { name, function, body },
            Head::Elif(_) | Head::Else | Head::Except { .. } | Head::Finally => {
                self.stray(header, Clause { head, body, span: first }, block.last(), &mut span)
            }
        };
        block.push(Stmt { kind, span });
    }

    /// A broken line may have been meant as a header, so it takes the lines that are indented under it.
    fn simple(&mut self, line: &Line, header: Header, statements: Block, block: &mut Block) {
        block.extend(statements);
        let is_broken = self.findings.is_broken(header.span);
        if !is_broken || self.next_under(header.indent).is_none() {
            return;
        }
        let is_class = line.first().kind == TokenKind::Class;
        if is_class || recovery::is_match(self.source, &line.tokens) {
            block.push(self.skip_block(header, !is_class));
        } else {
            let body = self.body(Header { takes_clause: true, ..header }, Block::new());
            let mut span = span_with(header.span, &body);
            let kind = self.stray(header, Clause { head: Head::Else, body, span }, None, &mut span);
            block.push(Stmt { kind, span: Span::new(header.span.end, span.end) });
        }
    }

    fn conditional(&mut self, header: Header, first: Branch, whole: &mut Span) -> StmtKind {
        let mut branches = vec![first];
        while let Some(Clause { head: Head::Elif(test), body, span }) =
            self.clause(header, whole, |head| matches!(head, Head::Elif(_)))
        {
            branches.push(Branch { test, body, span });
        }
        StmtKind::If { branches, otherwise: self.otherwise(header, whole) }
    }

    fn otherwise(&mut self, header: Header, whole: &mut Span) -> Option<Block> {
        self.clause(header, whole, |head| matches!(head, Head::Else)).map(|clause| clause.body)
    }

    fn attempt(&mut self, header: Header, body: Block, whole: &mut Span) -> StmtKind {
        let mut handlers: Vec<Handler> = Vec::new();
        while let Some(Clause { head: Head::Except { class, name }, body, span }) =
            self.clause(header, whole, |head| matches!(head, Head::Except { .. }))
        {
            if let Some(bare) = handlers.last().filter(|earlier| earlier.class.is_none()) {
                let keyword = Span::new(bare.span.start, bare.span.start + "except".len() as u32);
                let message = "an `except` that names nothing catches everything, so it must come last";
                self.findings.report(Diagnostic::error(MISPLACED_CLAUSE, keyword, message));
            }
            handlers.push(Handler { class, name, body, span });
        }
        let otherwise = if handlers.is_empty() { None } else { self.otherwise(header, whole) };
        let finally = self.clause(header, whole, |head| matches!(head, Head::Finally)).map(|clause| clause.body);
        if handlers.is_empty() && finally.is_none() && !self.findings.has_error(*whole) {
            let last_word = self.tokens.iter().rfind(|token| !token.kind.is_layout()).map(|token| token.span);
            let end = last_line(&self.source.text, last_word.unwrap_or(header.span));
            let place = self.lines.front().map_or(end, |(next, _)| next.first().span);
            let error =
                Diagnostic::error(INVALID_SYNTAX, place, "a `try` block must be followed by `except` or `finally`");
            self.findings.report_if_sound(error.with_related(header.keyword.span, "this `try`"));
        }
        StmtKind::Try { body, handlers, otherwise, finally }
    }

    /// Takes the next line and its body if it is a `wanted` clause of the statement that `header` starts.
    fn clause(&mut self, header: Header, whole: &mut Span, wanted: fn(&Head) -> bool) -> Option<Clause> {
        let (line, tree) = self.lines.front()?;
        let is_aligned = line.indent.equals(header.indent);
        let is_of_outer = !line.indent.may_exceed(header.indent) && self.is_level(line.indent);
        if !is_clause(tree) || !tree.head.as_ref().is_some_and(wanted) || (is_of_outer && !is_aligned) {
            return None;
        }
        if !is_aligned && !self.findings.has_error(header.span) {
            self.findings.report(misaligned::clause(&self.source.text, line, header));
        }
        let (line, tree) = self.take_line()?;
        let (reach, LineTree { head, statements }) = (reach(&line, &tree), tree);
        let head = head?;
        let own = Header::of(&line, !matches!(head, Head::Finally));
        // The body may stand under the statement's header, and not under this line.
        let indent = if self.next_under(own.indent).is_some() { own.indent } else { header.indent };
        let body = self.body(Header { indent, ..own }, statements);
        let span = span_with(reach, &body);
        *whole = whole.to(span);
        Some(Clause { head, body, span })
    }

    /// A clause that continues nothing is one error, however many more clauses follow it.
    fn stray(&mut self, header: Header, first: Clause, earlier: Option<&Stmt>, whole: &mut Span) -> StmtKind {
        match earlier.filter(|earlier| self.findings.is_damaged(earlier.span)) {
            // The statement above may be what this continues.
            Some(_) => _ = self.findings.suspect(header.span),
            None => self.findings.report_if_sound(stray_error(header, &first.head, earlier)),
        }
        let (mut binds, mut reads, mut body) = (Vec::new(), Vec::<Expr>::new(), Block::new());
        let mut next = Some(first);
        while let Some(clause) = next {
            match clause.head {
                Head::Elif(test) => reads.push(test),
                Head::Except { class, name } => {
                    reads.extend(class);
                    binds.extend(name);
                }
                _ => {}
            }
            body.extend(clause.body);
            next = self.clause(header, whole, |_| true);
        }
        StmtKind::Hole { binds, reads, body }
    }
}

impl Header {
    fn of(line: &Line, takes_clause: bool) -> Self {
        Self { indent: line.indent, keyword: line.first(), span: line.first().span.to(line.last().span), takes_clause }
    }
}

/// A bracket that is left open takes the tree past the last word of its line.
fn reach(line: &Line, tree: &LineTree) -> Span {
    tree.roots().fold(line.first().span.to(line.last().span), |span, root| span.to(root.span()))
}

fn span_with(header: Span, body: &Block) -> Span {
    body.last().map_or(header, |last| header.to(last.span))
}

fn stray_error(header: Header, head: &Head, earlier: Option<&Stmt>) -> Diagnostic {
    let (keyword, opener) = match head {
        Head::Elif(_) => ("elif", "if"),
        Head::Except { .. } => ("except", "try"),
        Head::Finally => ("finally", "try"),
        _ => ("else", "if"),
    };
    let error = |message: String| Diagnostic::error(MISPLACED_CLAUSE, header.keyword.span, message);
    match earlier.map(|earlier| &earlier.kind) {
        Some(StmtKind::If { otherwise: Some(_), .. }) if opener == "if" => {
            error(format!("this `{keyword}` comes after the `else` of its `if`"))
                .with_help("`else` comes once, and last")
        }
        _ => error(format!("this `{keyword}` has no `{opener}`")).with_help(format!(
            "it must line up with its `{opener}`, and all the lines between them must be indented further"
        )),
    }
}
