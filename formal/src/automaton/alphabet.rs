//! An alphabet, cut into classes of letters that an automaton never tells apart.
//!
//! Transitions read a class, not a letter. So `[a-z]+` has one column in its table, and all of Unicode costs no more.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::{Bounded, Budget};
use super::charset::CharSet;

/// The number of a class. Classes are in the order of their first letters.
pub(crate) type Symbol = usize;

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    classes: Vec<CharSet>,
    /// The code points where the class may change, each with the class from there on.
    pieces: Vec<(u32, Option<Symbol>)>,
}

impl Alphabet {
    /// The fewest classes of `letters` such that each of `sets` holds all of a class or none of it.
    pub(crate) fn new(letters: &CharSet, sets: &[&CharSet], budget: &Budget<'_>) -> Bounded<Self> {
        let sets: FxHashSet<&CharSet> = sets.iter().copied().chain([letters]).collect();
        let mut cuts: Vec<u32> =
            sets.iter().flat_map(|set| set.ranges()).flat_map(|run| [run.start, run.end]).collect();
        cuts.sort_unstable();
        cuts.dedup();

        // The pieces between cuts start in one group, and each set splits every group in two.
        let (mut group_of, mut groups) = (vec![0; cuts.len()], 0..);
        groups.next();
        for set in sets {
            let mut halves = FxHashMap::default();
            for run in set.ranges() {
                let pieces = cuts.partition_point(|&cut| cut < run.start)..cuts.partition_point(|&cut| cut < run.end);
                budget.spend(pieces.len())?;
                for group in &mut group_of[pieces] {
                    *group = *halves.entry(*group).or_insert_with(|| groups.next().unwrap_or_default());
                }
            }
        }
        Ok(Self::from_groups(letters, &cuts, &group_of))
    }

    pub(crate) fn len(&self) -> usize {
        self.classes.len()
    }

    pub(crate) fn classes(&self) -> &[CharSet] {
        &self.classes
    }

    pub(crate) fn letters(&self) -> CharSet {
        self.classes.iter().collect()
    }

    pub(crate) fn symbol_of(&self, letter: char) -> Option<Symbol> {
        let piece = self.pieces.partition_point(|&(cut, _)| cut <= letter as u32).checked_sub(1)?;
        self.pieces[piece].1
    }

    /// The classes that make up one of the sets that the alphabet was cut for.
    pub(crate) fn symbols_in(&self, set: &CharSet) -> impl Iterator<Item = Symbol> {
        (0..self.len()).filter(|&symbol| self.classes[symbol].first().is_some_and(|first| set.contains(first)))
    }

    fn from_groups(letters: &CharSet, cuts: &[u32], group_of: &[usize]) -> Self {
        let mut classes: IndexMap<usize, Vec<_>> = IndexMap::new();
        let mut pieces: Vec<_> = cuts.iter().map(|&cut| (cut, None)).collect();
        for (piece, ends) in cuts.windows(2).enumerate().filter(|(_, ends)| letters.contains(ends[0])) {
            let class = classes.entry(group_of[piece]);
            pieces[piece].1 = Some(class.index());
            class.or_default().push(ends[0]..ends[1]);
        }
        Self { classes: classes.into_values().map(CharSet::from_iter).collect(), pieces }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_the_letters_that_no_set_tells_apart() {
        let (vowels, not_b) = (CharSet::of("ae"), CharSet::of("b").complement());
        let alphabet = Alphabet::new(&CharSet::range('a', 'f'), &[&vowels, &not_b], &Budget::default()).unwrap();
        assert_eq!(alphabet.classes(), ["ae", "b", "cdf"].map(CharSet::of));
        assert_eq!(['0', 'e', 'f', 'g'].map(|letter| alphabet.symbol_of(letter)), [None, Some(0), Some(2), None]);
        assert_eq!(Vec::from_iter(alphabet.symbols_in(&not_b)), [0, 2]);
    }
}
