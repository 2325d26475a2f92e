use super::generator::Generator;
use super::oracle::assert_agree;

/// `SEEDS=100..5000` tries other programs.
#[test]
#[ignore = "needs CPython 3.11"]
fn print_what_cpython_prints() {
    let seeds = std::env::var("SEEDS").unwrap_or_else(|_| "0..100".to_owned());
    let (first, end) = seeds.split_once("..").expect("SEEDS is a range, such as 0..100");
    for seed in first.parse::<u64>().unwrap()..end.parse().unwrap() {
        assert_agree(&format!("random_{seed}.py"), &Generator::new(seed).program());
    }
}
