//! A stable merge sort whose comparison may fail, or contradict itself.
//!
//! Up to 63 items it makes the very comparisons that CPython makes, so the same pair is named in a TypeError, and a
//! list with NaNs or sets ends in the same order.

const LONGEST_INSERTION: usize = 63;

/// After a failure, `items` still holds each item once.
pub(crate) fn merge_sort<T: Copy, E>(items: &mut [T], less: &mut impl FnMut(T, T) -> Result<bool, E>) -> Result<(), E> {
    sort_with(items, &mut Vec::new(), less)
}

fn sort_with<T: Copy, E>(
    items: &mut [T],
    scratch: &mut Vec<T>,
    less: &mut impl FnMut(T, T) -> Result<bool, E>,
) -> Result<(), E> {
    if items.len() <= LONGEST_INSERTION {
        let sorted = first_run(items, less)?;
        return (sorted..items.len()).try_for_each(|last| insert_last(&mut items[..=last], less));
    }
    let middle = items.len() / 2;
    sort_with(&mut items[..middle], scratch, less)?;
    sort_with(&mut items[middle..], scratch, less)?;
    if less(items[middle], items[middle - 1])? {
        merge(items.split_at(middle), scratch, less)?;
        items.copy_from_slice(scratch);
    }
    Ok(())
}

/// How many items at the start are in order, once a strictly falling start has been turned round.
fn first_run<T: Copy, E>(items: &mut [T], less: &mut impl FnMut(T, T) -> Result<bool, E>) -> Result<usize, E> {
    let [first, second, ..] = *items else { return Ok(items.len()) };
    let falls = less(second, first)?;
    let mut length = 2;
    while length < items.len() && less(items[length], items[length - 1])? == falls {
        length += 1;
    }
    if falls {
        items[..length].reverse();
    }
    Ok(length)
}

/// Moves the last item to its place among the others, which are in order.
fn insert_last<T: Copy, E>(items: &mut [T], less: &mut impl FnMut(T, T) -> Result<bool, E>) -> Result<(), E> {
    let last = items.len() - 1;
    let (item, mut low, mut high) = (items[last], 0, last);
    while low < high {
        let middle = low.midpoint(high);
        if less(item, items[middle])? { high = middle } else { low = middle + 1 }
    }
    items.copy_within(low..last, low + 1);
    items[low] = item;
    Ok(())
}

fn merge<T: Copy, E>(
    (mut left, mut right): (&[T], &[T]),
    merged: &mut Vec<T>,
    less: &mut impl FnMut(T, T) -> Result<bool, E>,
) -> Result<(), E> {
    merged.clear();
    while let ([earlier, ..], [later, ..]) = (left, right) {
        let side = if less(*later, *earlier)? { &mut right } else { &mut left };
        merged.extend(side.split_off_first());
    }
    merged.extend(left.iter().chain(right));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn is_stable() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in [0, 1, 2, 10, 63, 64, 500] {
            let mut items: Vec<_> = (0..length).map(|place| (random.u8(..10), place)).collect();
            assert_eq!(merge_sort(&mut items, &mut |a, b| Ok::<_, ()>(a.0 < b.0)), Ok(()));
            assert!(items.len() == length && items.is_sorted());
        }
    }

    #[test]
    fn loses_nothing_when_comparisons_lie_or_fail() {
        let mut random = fastrand::Rng::with_seed(2);
        for mut allowed in (0..4000).step_by(97) {
            let mut items: Vec<_> = (0..300).collect();
            let mut less = |_, _| {
                allowed -= 1;
                if allowed < 0 { Err(()) } else { Ok(random.bool()) }
            };
            let finished = merge_sort(&mut items, &mut less).is_ok();
            assert_eq!(finished, allowed >= 0);
            items.sort_unstable();
            assert!(items.into_iter().eq(0..300));
        }
    }
}
