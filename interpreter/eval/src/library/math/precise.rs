//! Sums and norms that are rounded only once, as CPython's are.

/// An exact total, kept as floats that do not overlap, from the smallest to the largest (Shewchuk's method).
#[derive(Default)]
pub(crate) struct ExactSum {
    partials: Vec<f64>,
}

impl ExactSum {
    /// Adds a finite number, and tells whether the total is still finite.
    pub(crate) fn add(&mut self, mut x: f64) -> bool {
        self.partials.retain_mut(|partial| {
            (x, *partial) = two_sum(x, *partial);
            *partial != 0.0
        });
        if x != 0.0 {
            self.partials.push(x);
        }
        x.is_finite()
    }

    pub(crate) fn total(mut self) -> f64 {
        let (mut total, mut lost) = (0.0, 0.0);
        while lost == 0.0
            && let Some(partial) = self.partials.pop()
        {
            (total, lost) = two_sum(total, partial);
        }
        // What looked like a tie is none if the smaller partials pull the same way.
        let pulled = self.partials.last().is_some_and(|next| (*next < 0.0) == (lost < 0.0));
        if pulled && (total + lost * 2.0) - total == lost * 2.0 { total + lost * 2.0 } else { total }
    }
}

/// The length of a vector.
pub(crate) fn norm(coordinates: &[f64]) -> f64 {
    let largest = coordinates.iter().fold(0.0, |largest, x| x.abs().max(largest));
    if largest.is_finite() && coordinates.iter().any(|x| x.is_nan()) {
        return f64::NAN;
    }
    if largest == 0.0 || largest.is_infinite() {
        return largest;
    }
    // Scaling by a power of two is exact, and keeps the squares in range.
    let (_, scale) = libm::frexp(largest);
    let (mut squares, mut lost) = (0.0, 0.0);
    for x in coordinates.iter().map(|x| libm::ldexp(*x, -scale)) {
        let error;
        (squares, error) = two_sum(squares, x * x);
        lost += error + x.mul_add(x, -(x * x));
    }
    let root = (squares + lost).sqrt();
    let correction = (root.mul_add(-root, squares) + lost) / (2.0 * root);
    libm::ldexp(root + correction, scale)
}

/// The rounded sum, and what the rounding lost.
fn two_sum(x: f64, y: f64) -> (f64, f64) {
    let (large, small) = if x.abs() < y.abs() { (y, x) } else { (x, y) };
    let sum = large + small;
    (sum, small - (sum - large))
}
