//! What the criterion benchmarks and the report measure: a bare table loop, and the engine on the
//! words that are hardest for each witness.

mod table_loop;
mod words;
mod workloads;

pub use table_loop::TableLoop;
pub use words::random_dyck;
pub use workloads::{Group, Workload, automaton_named, workloads};
