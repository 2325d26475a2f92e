//! One page that needs nothing else. Its content policy lets only its own style sheet and script take effect.

use std::collections::BTreeSet;

use base64::prelude::{BASE64_STANDARD, Engine};
use minipy_source::{LineIndex, Span};
use sha2::{Digest, Sha256};

use crate::diagram::{Cell, Diagram, Kind};
use crate::escape_xml;
use crate::figures::{Figure, Figures, Size};

/// What fits a laptop's screen beside the source.
const PAGE: Size = Size { width: 140, height: 30 };
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

pub(crate) fn html(diagram: Diagram, title: &str, source: &str) -> String {
    let listing = listing(source, &diagram.cells);
    let class = if diagram.is_proof { "proof" } else { "tree" };
    let figures = Figures::new(diagram, PAGE);
    let notes: String = figures.diagram.notes.iter().map(|note| paragraph("note", note)).collect();
    let drawings: String = figures.list.iter().map(|figure| drawing(&figures, figure)).collect();
    let (title, style_hash, script_hash) = (escape_xml(title), hash(STYLE), hash(SCRIPT));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src '{style_hash}'; script-src '{script_hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{STYLE}</style>
</head>
<body>
<aside>
<h1>{title}</h1>
{listing}
<p class="hint">Point at a node to light up its source. Click it to fold it.</p>
</aside>
<main class="{class}">
{notes}{drawings}</main>
<script>{SCRIPT}</script>
</body>
</html>
"#
    )
}

/// Browsers hash an element's text after making each line end a line feed.
fn hash(text: &str) -> String {
    format!("sha256-{}", BASE64_STANDARD.encode(Sha256::digest(text.replace("\r\n", "\n"))))
}

/// The source, cut wherever a cell starts or ends, so that the script only has to light whole pieces.
fn listing(source: &str, cells: &[Cell]) -> String {
    let (lines, end) = (LineIndex::new(source), source.len() as u32);
    let spans = cells.iter().filter_map(|cell| cell.span).chain([Span::new(0, end)]);
    let cuts: BTreeSet<u32> = spans.flat_map(|span| [span.start, span.end]).collect();
    let piece = |(&start, &end): (&u32, &u32)| {
        let text = Span::new(start, end).of(source).replace("\r\n", "\n").replace('\r', "\n");
        format!("<span data-at=\"{start}\">{}</span>", escape_xml(&text))
    };
    let code: String = cuts.iter().zip(cuts.iter().skip(1)).map(piece).collect();
    let numbers: String = (1..=lines.line(end.saturating_sub(1))).map(|line| format!("{line}\n")).collect();
    format!("<div class=\"source\"><pre class=\"numbers\">{numbers}</pre><pre id=\"code\">{code}</pre></div>")
}

fn drawing(figures: &Figures, figure: &Figure) -> String {
    let caption = figure.caption.iter().map(|caption| format!("<figcaption>{}</figcaption>", escape_xml(caption)));
    let legend = figure.names.iter().map(|&name| paragraph("where", &figures.diagram.legend[name]));
    let (caption, legend): (String, String) = (caption.collect(), legend.collect());
    let (top, tree) = (figure.top, draw(figures, figure.top));
    format!("<figure id=\"f{top}\">{caption}<div class=\"drawing\">{tree}</div>{legend}</figure>\n")
}

fn draw(figures: &Figures, cell: usize) -> String {
    let cell = &figures.diagram.cells[cell];
    let children: String = cell.children.iter().map(|&child| draw(figures, child)).collect();
    let (class, rule) = match cell.kind {
        Kind::Step { rule, holds } => (if holds { "step" } else { "step failed" }, rule),
        Kind::Terminal => ("terminal", ""),
        Kind::Stuck => ("stuck", ""),
        Kind::Gap => ("gap", ""),
        Kind::Node | Kind::Reference(_) => ("inner", ""),
    };
    let rule = if rule.is_empty() { String::new() } else { format!("<span class=\"rule\">{rule}</span>") };
    let children = if children.is_empty() { children } else { format!("<div class=\"children\">{children}</div>") };
    format!("<div class=\"node {class}\">{}{rule}{children}</div>", label(figures, cell))
}

fn label(figures: &Figures, cell: &Cell) -> String {
    let place = cell.span.map(|span| format!(" data-start=\"{}\" data-end=\"{}\"", span.start, span.end));
    let (place, text) = (place.unwrap_or_default(), escape_xml(&cell.label));
    match cell.kind {
        Kind::Reference(top) => format!("<a class=\"label\" href=\"#f{top}\"{place}>{}</a>", figures.name(top)),
        _ if cell.children.is_empty() => format!("<span class=\"label\"{place}>{text}</span>"),
        _ => format!("<button class=\"label\" aria-expanded=\"true\"{place}>{text}</button>"),
    }
}

fn paragraph(class: &str, text: &str) -> String {
    format!("<p class=\"{class}\">{}</p>", escape_xml(text))
}
