//! Cutting a diagram into figures that fit a page, as one does by hand: a large subtree gets a name, and is drawn
//! further down.

use std::collections::{BTreeSet, HashMap};

use crate::diagram::{Cell, Diagram, Kind};
use crate::{display_width, subscripted};

/// The space between two siblings, in characters.
const GAP: usize = 3;
const REFERENCE: Size = Size { width: 4, height: 1 };
/// With more children than this, a row that is too long goes on in another figure.
const FEW_CHILDREN: usize = 8;

/// In characters and in levels.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub(crate) width: usize,
    pub(crate) height: usize,
}

pub(crate) struct Figures {
    pub(crate) diagram: Diagram,
    /// A figure comes after the one that refers to it.
    pub(crate) list: Vec<Figure>,
    /// The number of each figure that is referred to, by its top cell.
    numbers: HashMap<usize, usize>,
}

pub(crate) struct Figure {
    pub(crate) caption: Option<String>,
    pub(crate) top: usize,
    /// The entries of the legend that it uses.
    pub(crate) names: BTreeSet<usize>,
}

impl Figures {
    pub(crate) fn new(diagram: Diagram, page: Size) -> Self {
        let mut cutter = Cutter { sizes: vec![REFERENCE; diagram.cells.len()], diagram, page };
        for cell in (0..cutter.diagram.cells.len()).rev() {
            cutter.fit(cell);
        }
        let mut figures = Self { diagram: cutter.diagram, list: Vec::new(), numbers: HashMap::new() };
        for root in std::mem::take(&mut figures.diagram.roots) {
            figures.list_from(root.cell, root.caption);
        }
        figures
    }

    /// Such as `D₂`.
    pub(crate) fn name(&self, top: usize) -> String {
        subscripted(if self.diagram.is_proof { "D" } else { "T" }, self.numbers[&top])
    }

    fn list_from(&mut self, root: usize, mut caption: Option<String>) {
        let mut pending = vec![root];
        while let Some(top) = pending.pop() {
            if top != root {
                self.numbers.insert(top, self.numbers.len() + 1);
                caption = Some(self.name(top));
            }
            let (mut names, mut referred) = (BTreeSet::new(), Vec::new());
            self.survey(top, &mut names, &mut referred);
            pending.extend(referred.iter().rev());
            self.list.push(Figure { caption: caption.take(), top, names });
        }
    }

    fn survey(&self, cell: usize, names: &mut BTreeSet<usize>, referred: &mut Vec<usize>) {
        let cell = &self.diagram.cells[cell];
        names.extend(&cell.names);
        if let Kind::Reference(top) = cell.kind {
            referred.push(top);
        }
        cell.children.iter().for_each(|&child| self.survey(child, names, referred));
    }
}

struct Cutter {
    diagram: Diagram,
    /// Of each cell with what hangs from it, once it is fitted.
    sizes: Vec<Size>,
    page: Size,
}

impl Cutter {
    /// Its children are fitted already.
    fn fit(&mut self, cell: usize) {
        let mut children = std::mem::take(&mut self.diagram.cells[cell].children);
        for child in &mut children {
            if self.sizes[*child].height >= self.page.height {
                *child = self.refer_to(*child);
            }
        }
        let room = self.page.width.saturating_sub(self.rule_width(cell));
        if children.len() > FEW_CHILDREN {
            children = self.wrap(children, room);
        }
        while self.row_width(&children) > room {
            let Some(widest) = children
                .iter_mut()
                .filter(|child| self.is_movable(**child))
                .max_by_key(|child| self.sizes[**child].width)
            else {
                break;
            };
            *widest = self.refer_to(*widest);
        }
        self.adopt(cell, children);
    }

    /// The first of the children that fit in a row, then a reference to a figure with the next ones, and so on.
    fn wrap(&mut self, children: Vec<usize>, room: usize) -> Vec<usize> {
        let mut rows = vec![Vec::new()];
        let mut width = REFERENCE.width;
        for child in children {
            let added = self.sizes[child].width + GAP;
            if width + added > room && width > REFERENCE.width {
                rows.push(Vec::new());
                width = REFERENCE.width;
            }
            width += added;
            rows.last_mut().into_iter().for_each(|row| row.push(child));
        }
        let link = |later: Vec<usize>, mut row: Vec<usize>| {
            let holder = self.add(Cell { kind: Kind::Gap, label: "…".to_owned(), ..Cell::default() });
            self.adopt(holder, later);
            row.push(self.refer_to(holder));
            row
        };
        rows.into_iter().rev().reduce(link).unwrap_or_default()
    }

    fn is_movable(&self, cell: usize) -> bool {
        let Cell { kind, children, .. } = &self.diagram.cells[cell];
        matches!(kind, Kind::Step { .. }) || !children.is_empty()
    }

    fn refer_to(&mut self, top: usize) -> usize {
        self.add(Cell { kind: Kind::Reference(top), span: self.diagram.cells[top].span, ..Cell::default() })
    }

    fn add(&mut self, cell: Cell) -> usize {
        self.sizes.push(REFERENCE);
        self.diagram.add(None, cell)
    }

    fn adopt(&mut self, cell: usize, children: Vec<usize>) {
        let width = display_width(&self.diagram.cells[cell].label).max(self.row_width(&children));
        let height = children.iter().map(|&child| self.sizes[child].height).max().unwrap_or(0);
        self.sizes[cell] = Size { width: width + self.rule_width(cell), height: height + 1 };
        self.diagram.cells[cell].children = children;
    }

    fn row_width(&self, cells: &[usize]) -> usize {
        cells.iter().map(|&cell| self.sizes[cell].width + GAP).sum::<usize>().saturating_sub(GAP)
    }

    fn rule_width(&self, cell: usize) -> usize {
        match self.diagram.cells[cell].kind {
            Kind::Step { rule, .. } => rule.len() + 1,
            _ => 0,
        }
    }
}
