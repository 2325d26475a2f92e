//! The Mersenne Twister MT19937 of Matsumoto and Nishimura, seeded and read as CPython does.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

const SIZE: usize = 624;
const SHIFT: usize = 397;

pub(crate) struct Twister {
    state: [u32; SIZE],
    next: usize,
}

impl Twister {
    pub(crate) fn new(seed: &UBig) -> Self {
        let bytes = seed.to_le_bytes();
        let word = |chunk: &[u8]| chunk.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte));
        let key: Vec<u32> = if seed.is_zero() { vec![0] } else { bytes.chunks(4).map(word).collect() };

        let mut state = [19_650_218_u32; SIZE];
        for i in 1..SIZE {
            state[i] = spread(state[i - 1], 1_812_433_253).wrapping_add(i as u32);
        }
        let mut places = (1..SIZE).cycle();
        let mut mix = |i: usize, factor: u32, addend: u32| {
            state[i] = (state[i] ^ spread(state[i - 1], factor)).wrapping_add(addend);
            if i == SIZE - 1 {
                state[0] = state[i];
            }
        };
        for ((j, word), i) in key.iter().enumerate().cycle().take(SIZE.max(key.len())).zip(&mut places) {
            mix(i, 1_664_525, word.wrapping_add(j as u32));
        }
        for i in places.take(SIZE - 1) {
            mix(i, 1_566_083_941, (i as u32).wrapping_neg());
        }
        state[0] = 1 << 31;
        Self { state, next: SIZE }
    }

    /// From 0 up to but without 1, with 53 random bits.
    pub(crate) fn fraction(&mut self) -> f64 {
        let (high, low) = (self.word() >> 5, self.word() >> 6);
        (u64::from(high) << 26 | u64::from(low)) as f64 / (1_u64 << 53) as f64
    }

    /// From 0 up to but without `bound`, which is not 0.
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        let length = u64::BITS - bound.leading_zeros();
        loop {
            let low = u64::from(self.bits(length));
            let drawn = if length > 32 { low | u64::from(self.bits(length - 32)) << 32 } else { low };
            if drawn < bound {
                return drawn;
            }
        }
    }

    /// [`Self::below`] for a bound of any size.
    pub(crate) fn below_big(&mut self, bound: &UBig) -> UBig {
        loop {
            let missing = (1..=bound.bit_len()).rev().step_by(32);
            let bytes: Vec<u8> = missing.flat_map(|count| self.bits(count.min(32) as u32).to_le_bytes()).collect();
            let drawn = UBig::from_le_bytes(&bytes);
            if drawn < *bound {
                return drawn;
            }
        }
    }

    /// So many random bits, but 32 at most.
    fn bits(&mut self, count: u32) -> u32 {
        self.word() >> 32_u32.saturating_sub(count)
    }

    fn word(&mut self) -> u32 {
        if self.next == SIZE {
            self.twist();
        }
        let mut y = self.state[self.next];
        self.next += 1;
        y ^= y >> 11;
        y ^= (y << 7) & 0x9d2c_5680;
        y ^= (y << 15) & 0xefc6_0000;
        y ^ (y >> 18)
    }

    fn twist(&mut self) {
        for i in 0..SIZE {
            let y = (self.state[i] & 0x8000_0000) | (self.state[(i + 1) % SIZE] & 0x7fff_ffff);
            self.state[i] = self.state[(i + SHIFT) % SIZE] ^ (y >> 1) ^ ((y & 1) * 0x9908_b0df);
        }
        self.next = 0;
    }
}

fn spread(word: u32, factor: u32) -> u32 {
    (word ^ (word >> 30)).wrapping_mul(factor)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_cpythons_numbers() {
        assert_eq!(Twister::new(&UBig::from(42_u8)).fraction(), 0.6394267984578837);
        assert_eq!(Twister::new(&UBig::ZERO).fraction(), 0.8444218515250481);
    }

    #[test]
    fn small_and_big_bounds_draw_alike() {
        let (mut small, mut big) = (Twister::new(&UBig::ONE), Twister::new(&UBig::ONE));
        for bound in [1, 6, 1 << 31, 1 << 32, (1 << 40) + 3, u64::MAX] {
            assert_eq!(UBig::from(small.below(bound)), big.below_big(&UBig::from(bound)));
        }
    }
}
