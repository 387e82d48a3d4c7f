//! The table loop and every workload, per letter.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use wtl_benches::{TableLoop, automaton_named, random_dyck, workloads};
use wtl_engine::Runner;

const LENGTH: usize = 1_000_000;

fn table_loop(criterion: &mut Criterion) {
    let (mut table_loop, word) = (TableLoop::new(&automaton_named("dyck")), random_dyck(LENGTH));
    criterion
        .benchmark_group("loop")
        .throughput(Throughput::Elements(word.len() as u64))
        .bench_function("random", |bencher| {
            bencher.iter(|| assert!(table_loop.accepts(black_box(&word))));
        });
}

fn engine(criterion: &mut Criterion) {
    for workload in workloads() {
        let mut runner = Runner::new(&automaton_named(workload.machine));
        let word = (workload.word)(LENGTH);
        criterion
            .benchmark_group(workload.machine)
            .sample_size(20)
            .throughput(Throughput::Elements(word.len() as u64))
            .bench_function(workload.shape, |bencher| {
                bencher.iter(|| assert_eq!(runner.decide(black_box(&word)), Ok(workload.verdict)));
            });
    }
}

criterion_group!(benches, table_loop, engine);
criterion_main!(benches);
