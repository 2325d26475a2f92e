//! One libFuzzer binary for all the targets. `FUZZ_TARGET` names the one to run.

#![no_main]

mod case;
mod checks;
mod clock;
mod mutate;
mod targets;

use std::time::Duration;

use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};

use crate::case::Case;
use crate::clock::Stopwatch;
use crate::targets::TARGET;

/// An input that takes longer is not bred from, or its offspring would take all the time.
const SLOW: Duration = Duration::from_millis(100);

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let stopwatch = Stopwatch::start();
    (TARGET.run)(&mut Case::new(bytes));
    if stopwatch.elapsed() < SLOW { Corpus::Keep } else { Corpus::Reject }
});

fuzz_mutator!(|bytes: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    if random.f32() < TARGET.share_of_byte_mutations {
        return fuzzer_mutate(bytes, size, max_size);
    }
    let text = (TARGET.mutate)(&String::from_utf8_lossy(&bytes[..size]), &mut random);
    let size = text.floor_char_boundary(max_size);
    bytes[..size].copy_from_slice(&text.as_bytes()[..size]);
    size
});
