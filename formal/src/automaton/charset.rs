//! Sets of characters.

use std::ops::Range;
use std::sync::Arc;

/// One past the last code point.
const END: u32 = char::MAX as u32 + 1;

/// The code points at which the set starts and stops, in turn and in order. `[a-c]` is `'a', 'd'`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CharSet(Arc<[u32]>);

impl CharSet {
    pub(crate) fn all() -> Self {
        Self::range(0_u32, char::MAX)
    }

    pub(crate) fn single(character: impl Into<u32> + Copy) -> Self {
        Self::range(character, character)
    }

    /// Both ends are included.
    pub(crate) fn range(first: impl Into<u32>, last: impl Into<u32>) -> Self {
        std::iter::once(first.into()..last.into() + 1).collect()
    }

    pub(crate) fn of(characters: &str) -> Self {
        characters.chars().map(|character| character as u32..character as u32 + 1).collect()
    }

    pub(crate) fn contains(&self, code: u32) -> bool {
        self.0.partition_point(|&bound| bound <= code) % 2 == 1
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn len(&self) -> usize {
        self.ranges().map(|range| range.len()).sum()
    }

    pub(crate) fn first(&self) -> Option<u32> {
        self.0.first().copied()
    }

    pub(crate) fn ranges(&self) -> impl Iterator<Item = Range<u32>> {
        self.0.chunks(2).map(|pair| pair[0]..pair[1])
    }

    pub(crate) fn characters(&self) -> impl Iterator<Item = char> {
        self.ranges().flatten().filter_map(char::from_u32)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        [self, other].into_iter().collect()
    }

    pub(crate) fn complement(&self) -> Self {
        let bounds = [&[0], &*self.0, &[END]].concat();
        bounds.chunks(2).map(|pair| pair[0]..pair[1]).collect()
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.difference(&other.complement())
    }
}

impl FromIterator<Range<u32>> for CharSet {
    fn from_iter<I: IntoIterator<Item = Range<u32>>>(ranges: I) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        ranges.sort_by_key(|range| range.start);
        let mut bounds = Vec::new();
        for range in ranges {
            match bounds.last_mut() {
                Some(end) if range.start <= *end => *end = range.end.max(*end),
                _ => bounds.extend([range.start, range.end]),
            }
        }
        Self(bounds.into())
    }
}

/// The union of them all.
impl<'a> FromIterator<&'a CharSet> for CharSet {
    fn from_iter<I: IntoIterator<Item = &'a CharSet>>(sets: I) -> Self {
        sets.into_iter().flat_map(CharSet::ranges).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn obeys_the_algebra_of_sets() {
        let (left, right) = (CharSet::range('a', 'f'), CharSet::of("efgz"));
        assert_eq!(left.union(&right), CharSet::of("abcdefgz"));
        assert_eq!(left.intersection(&right), CharSet::of("ef"));
        assert_eq!(left.difference(&right), CharSet::of("abcd"));
        assert_eq!(left.complement().complement(), left);
        assert_eq!(CharSet::default().complement(), CharSet::all());
        assert!(left.contains('f' as u32) && !left.contains('g' as u32));
    }
}
