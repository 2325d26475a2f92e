//! Trees and derivations in the one form that the renderers draw: cells with a line of printable text.

use std::collections::HashMap;

use minipy_source::Span;

use crate::{Cut, Derivation, Judgement, Proofs, Status, Tree, display_width, printable, shorten, subscripted};

const MAX_LABEL: usize = 60;
const MAX_OUTPUT: usize = 30;

#[derive(Default)]
pub(crate) struct Diagram {
    /// Proofs grow upwards, and other trees downwards.
    pub(crate) is_proof: bool,
    /// A cell comes after its parent.
    pub(crate) cells: Vec<Cell>,
    pub(crate) roots: Vec<Root>,
    /// The memories or environments that labels call by a name, each as `m₁ = {…}`.
    pub(crate) legend: Vec<String>,
    pub(crate) notes: Vec<String>,
}

pub(crate) struct Root {
    pub(crate) caption: Option<String>,
    pub(crate) cell: usize,
}

#[derive(Default)]
pub(crate) struct Cell {
    pub(crate) kind: Kind,
    pub(crate) label: String,
    pub(crate) span: Option<Span>,
    pub(crate) children: Vec<usize>,
    /// The entries of the legend that the label uses.
    pub(crate) names: Vec<usize>,
    /// Whether it derives the statements after those of its parent.
    pub(crate) is_rest: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Node,
    Terminal,
    Step {
        rule: &'static str,
        holds: bool,
    },
    /// Why no rule applies.
    Stuck,
    /// Marks what is left out.
    Gap,
    /// Stands for the figure whose top is this cell.
    Reference(usize),
}

impl Diagram {
    pub(crate) fn of_tree(tree: &Tree) -> Self {
        let mut diagram = Self { roots: vec![Root { caption: None, cell: 0 }], ..Self::default() };
        let mut pending = vec![(tree, None)];
        while let Some((tree, parent)) = pending.pop() {
            let kind = if tree.is_terminal { Kind::Terminal } else { Kind::Node };
            let label = printable(&shorten(&tree.label, MAX_LABEL));
            let cell = diagram.add(parent, Cell { kind, label, span: tree.span, ..Cell::default() });
            pending.extend(tree.children.iter().rev().map(|child| (child, Some(cell))));
        }
        diagram
    }

    /// A memory or an environment that is wider than `longest_context` gets a name.
    pub(crate) fn of_proofs(proofs: &Proofs, longest_context: usize) -> Self {
        let notes = proofs.notes.iter().map(|note| printable(note)).collect();
        let diagram = Self { is_proof: true, notes, ..Self::default() };
        let mut builder = ProofBuilder { diagram, longest_context, numbers: HashMap::new() };
        for proof in &proofs.proofs {
            let cell = builder.chain(&proof.derivation, None);
            builder.diagram.roots.push(Root { caption: proof.caption.as_deref().map(printable), cell });
        }
        builder.diagram
    }

    pub(crate) fn add(&mut self, parent: Option<usize>, cell: Cell) -> usize {
        let id = self.cells.len();
        self.cells.push(cell);
        if let Some(parent) = parent {
            self.cells[parent].children.push(id);
        }
        id
    }
}

struct ProofBuilder<'a> {
    diagram: Diagram,
    longest_context: usize,
    /// The place in the legend of each context that has a name.
    numbers: HashMap<&'a str, usize>,
}

impl<'a> ProofBuilder<'a> {
    /// Labels are written last, so that memories are numbered in the order in which the run meets them.
    fn chain(&mut self, first: &'a Derivation, mut parent: Option<usize>) -> usize {
        let steps = || std::iter::once(first).chain(&first.rest);
        let mut cells = Vec::new();
        for step in steps() {
            parent = Some(self.step(step, parent, !cells.is_empty()));
            cells.extend(parent);
        }
        for (step, &cell) in steps().zip(&cells) {
            self.diagram.cells[cell].label = printable(&self.conclusion(step, cell));
        }
        cells[0]
    }

    fn step(&mut self, step: &'a Derivation, parent: Option<usize>, is_rest: bool) -> usize {
        let kind = Kind::Step { rule: step.rule, holds: step.status == Status::Holds };
        let span = Some(step.span);
        let cell = self.diagram.add(parent, Cell { kind, span, is_rest, ..Cell::default() });
        if let Judgement::Typing { environment: context } | Judgement::Effect { memory: context, .. } = &step.judgement
        {
            self.context(context, &step.judgement, cell);
        }
        for premise in &step.premises {
            self.chain(premise, Some(cell));
        }
        if let Some(cut) = step.cut {
            let label = if cut == Cut::Nodes { "… cut here" } else { "…" }.to_owned();
            self.diagram.add(Some(cell), Cell { kind: Kind::Gap, label, ..Cell::default() });
        }
        if let Status::Stuck(reason) = &step.status {
            let label = format!("✗ {}", printable(&shorten(reason, 2 * MAX_LABEL)));
            self.diagram.add(Some(cell), Cell { kind: Kind::Stuck, label, span, ..Cell::default() });
        }
        cell
    }

    fn conclusion(&mut self, step: &'a Derivation, cell: usize) -> String {
        let subject = shorten(&step.subject, MAX_LABEL);
        let absent = if step.status == Status::Holds { "?" } else { "✗" };
        let result = shorten(step.result.as_deref().unwrap_or(absent), MAX_LABEL);
        let mut context = |text| self.context(text, &step.judgement, cell);
        match &step.judgement {
            Judgement::Value => format!("{subject} ⇓ {result}"),
            Judgement::Typing { environment } => format!("{} ⊢ {subject} : {result}", context(environment)),
            Judgement::Effect { memory, memory_after, output } => {
                format!("{} ⊢ {subject} ⇝ ({result}, {}, {})", context(memory), context(memory_after), quoted(output))
            }
        }
    }

    fn context(&mut self, text: &'a str, judgement: &Judgement, cell: usize) -> String {
        if display_width(text) <= self.longest_context {
            return text.to_owned();
        }
        let number = *self.numbers.entry(text).or_insert(self.diagram.legend.len());
        let name = subscripted(if matches!(judgement, Judgement::Typing { .. }) { "ρ" } else { "m" }, number + 1);
        if number == self.diagram.legend.len() {
            self.diagram.legend.push(format!("{name} = {}", printable(text)));
        }
        if !self.diagram.cells[cell].names.contains(&number) {
            self.diagram.cells[cell].names.push(number);
        }
        name
    }
}

fn quoted(output: &str) -> String {
    if output.is_empty() {
        return "ε".to_owned();
    }
    format!("\"{}\"", shorten(output, MAX_OUTPUT).replace('\\', "\\\\").replace('"', "\\\""))
}
