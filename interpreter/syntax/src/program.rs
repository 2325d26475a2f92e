//! A file as a list of top-level items, the unit of reuse.

use std::collections::HashMap;
use std::iter::zip;
use std::sync::Arc;

use minipy_source::Diagnostic;

use crate::layout::Gap;
use crate::{Dialect, Item, course};

#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub dialect: Dialect,
    pub text: Arc<str>,
    /// In the order of the text. Blank lines and comment lines between items belong to none.
    pub items: Vec<Placed<Item>>,
    /// For each item, how many bytes from its offset on decided what it is.
    reaches: Vec<u32>,
}

/// Something whose spans count from `offset`. An edit elsewhere changes the offset and keeps the `Arc`.
#[derive(Debug, PartialEq)]
pub struct Placed<T> {
    pub offset: u32,
    pub item: Arc<T>,
}

impl Program {
    pub fn parse(text: &str, dialect: Dialect) -> Self {
        let mut program = Self { dialect, text: text.into(), items: Vec::new(), reaches: Vec::new() };
        while let Some(offset) = program.next_offset() {
            program.read_item(offset);
        }
        program
    }

    /// The same as parsing `text` afresh, but only the items that the change touches are read again.
    pub fn reparse(&self, text: &str) -> Self {
        let (old, new) = (self.text.as_bytes(), text.as_bytes());
        let (same_start, same_end) = (common_start(old, new), common_end(old, new));

        let is_untouched = |(placed, reach): &(&Placed<Item>, &u32)| (placed.offset + **reach) as usize <= same_start;
        let kept = self.items.iter().zip(&self.reaches).take_while(is_untouched).count();
        let (items, reaches) = (self.items[..kept].to_vec(), self.reaches[..kept].to_vec());
        let mut program = Self { dialect: self.dialect, text: text.into(), items, reaches };

        // An item depends only on the text from its start on, so the two readings agree once they meet in the end.
        let mut resumed = self.items.len();
        while let Some(offset) = program.next_offset() {
            let remaining = new.len() - offset as usize;
            let met =
                |remaining| self.items.binary_search_by_key(&(old.len() - remaining), |at| at.offset as usize).ok();
            if let Some(index) = Some(remaining).filter(|&remaining| remaining <= same_end).and_then(met) {
                resumed = index;
                break;
            }
            program.read_item(offset);
        }
        share_equal_items(&mut program.items[kept..], &self.items[kept.min(resumed)..resumed]);

        let moved = |placed: &Placed<Item>| (placed.offset as usize + new.len() - old.len()) as u32;
        program
            .items
            .extend(self.items[resumed..].iter().map(|placed| Placed { offset: moved(placed), ..placed.clone() }));
        program.reaches.extend(&self.reaches[resumed..]);
        program
    }

    /// The lexical and syntax diagnostics, with spans that count from the start of the file.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = Vec::from_iter(Dialect::misdeclared_in(&self.text));
        for Placed { offset, item } in &self.items {
            diagnostics.extend(item.diagnostics.iter().map(|diagnostic| diagnostic.clone().shifted(*offset)));
        }
        if self.dialect == Dialect::Course {
            diagnostics.extend(course::check_file(self));
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        diagnostics
    }

    /// Where the next item to read starts.
    fn next_offset(&self) -> Option<u32> {
        let byte_order_mark = if self.text.starts_with('\u{feff}') { 3 } else { 0 };
        let read = self.items.last().map_or(byte_order_mark, |last| last.offset + last.item.text.len() as u32);
        Some(Gap::at(&self.text, read).end).filter(|&offset| (offset as usize) < self.text.len())
    }

    fn read_item(&mut self, offset: u32) {
        let (item, reach) = Item::parse(&self.text[offset as usize..], self.dialect);
        self.items.push(Placed { offset, item: Arc::new(item) });
        self.reaches.push(reach);
    }
}

/// Texts are compared a chunk at a time, which is many times quicker than by byte.
const CHUNK: usize = 256;

fn common_start(old: &[u8], new: &[u8]) -> usize {
    let chunks = zip(old.chunks_exact(CHUNK), new.chunks_exact(CHUNK));
    let whole = chunks.take_while(|(old, new)| old == new).count() * CHUNK;
    whole + zip(&old[whole..], &new[whole..]).take_while(|(old, new)| old == new).count()
}

fn common_end(old: &[u8], new: &[u8]) -> usize {
    let chunks = zip(old.rchunks_exact(CHUNK), new.rchunks_exact(CHUNK));
    let whole = chunks.take_while(|(old, new)| old == new).count() * CHUNK;
    whole + zip(old.iter().rev(), new.iter().rev()).skip(whole).take_while(|(old, new)| old == new).count()
}

/// Later passes know an unchanged item by its `Arc`, so one that was read again to the same result keeps it.
fn share_equal_items(read: &mut [Placed<Item>], earlier: &[Placed<Item>]) {
    let mut by_text: HashMap<&str, &Arc<Item>> = earlier.iter().map(|old| (&*old.item.text, &old.item)).collect();
    for placed in read {
        if let Some(same) = by_text.remove(&*placed.item.text).filter(|same| **same == placed.item) {
            placed.item = Arc::clone(same);
        }
    }
}

impl<T> Clone for Placed<T> {
    fn clone(&self) -> Self {
        Self { offset: self.offset, item: Arc::clone(&self.item) }
    }
}
