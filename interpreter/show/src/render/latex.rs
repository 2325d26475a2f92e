//! A document for pdflatex. It defines its own few macros, so the smallest TeX installation compiles it.

use super::latex_text::escape;
use crate::diagram::{Diagram, Kind};
use crate::figures::{Figures, Size};

/// What fits a sheet of A4 on its side.
const PAGE: Size = Size { width: 165, height: 14 };

pub(crate) fn latex(diagram: Diagram, title: &str) -> String {
    let figures = Figures::new(diagram, PAGE);
    let mut document = include_str!("preamble.tex").to_owned();
    document += &format!("\n\\begin{{document}}\n{{\\large\\ttfamily {}\\par}}\n", escape(&crate::printable(title)));
    for figure in &figures.list {
        let caption = escape(figure.caption.as_deref().unwrap_or_default());
        document += &format!("\n\\drawing{{{caption}}}{{\n{}}}\n", draw(&figures, figure.top, 1));
        let legend = figure.names.iter().map(|&name| &figures.diagram.legend[name]);
        document.extend(legend.map(|entry| paragraph(entry)));
    }
    document.extend(figures.diagram.notes.iter().map(|note| format!("\\bigbreak{}", paragraph(note))));
    document + "\\end{document}\n"
}

/// It may break inside a long value, where there is no space to break at.
fn paragraph(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let pieces: Vec<String> =
        characters.chunks(PAGE.width / 2).map(|piece| escape(&String::from_iter(piece))).collect();
    format!("\\where{{{}}}\n", pieces.join("\\penalty5000\n"))
}

fn draw(figures: &Figures, cell: usize, level: usize) -> String {
    let cell = &figures.diagram.cells[cell];
    let (margin, label) = ("  ".repeat(level), escape(&cell.label));
    let children: Vec<String> = cell.children.iter().map(|&child| draw(figures, child, level + 1)).collect();
    let premises = || children.join(" \\also\n");
    let drawn = match cell.kind {
        Kind::Step { rule, .. } if children.is_empty() => format!("\\step{{{rule}}}{{}}{{{label}}}"),
        Kind::Step { rule, .. } => format!("\\step{{{rule}}}{{\n{}\n{margin}}}{{{label}}}", premises()),
        Kind::Stuck => format!("\\stuck{{{label}}}"),
        Kind::Terminal => format!("\\terminal{{{label}}}"),
        Kind::Reference(top) => format!("\\strut {}", escape(&figures.name(top))),
        Kind::Node | Kind::Gap if children.is_empty() => format!("\\strut {label}"),
        Kind::Gap if figures.diagram.is_proof => format!("{label} \\also\n{}", premises()),
        Kind::Node | Kind::Gap => format!("\\node{{{label}}}{{\n{}{margin}}}", branches(&children, &margin)),
    };
    margin + &drawn
}

fn branches(children: &[String], margin: &str) -> String {
    let branch = |(index, child): (usize, &String)| {
        let (left, right) = (u8::from(index > 0), u8::from(index + 1 < children.len()));
        format!("{margin}  \\branch{left}{right}{{{}}}\n", child.trim_start())
    };
    children.iter().enumerate().map(branch).collect()
}
