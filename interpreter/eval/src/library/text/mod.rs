//! Algorithms on text that know nothing of values.

pub(crate) mod case;
pub(crate) mod quote;
pub(crate) mod split;
pub(crate) mod unicode;

#[inline]
pub(crate) fn push_many(out: &mut String, c: char, count: usize) {
    (0..count).for_each(|_| out.push(c));
}
