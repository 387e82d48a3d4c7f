//! Runs the examples in the README and docs/.
//!
//! In a `console` block, each line after `$ ` is run, and what it prints on both streams must be
//! the lines below it, where `...` stands for any lines and `[..]` for any part of one. A block
//! whose fence has `file=NAME` is saved under that name first. A page's blocks share a folder.

use std::fs;

use snapbox::{Assert, IntoData};

use crate::sandbox::{Sandbox, checkout};

/// Gives how many commands were run.
fn run_page(page: &str) -> usize {
    let (sandbox, mut commands) = (Sandbox::new(), 0);
    fs::create_dir(sandbox.path("examples")).unwrap();
    for example in fs::read_dir(checkout().join("examples")).unwrap().map(Result::unwrap) {
        if example.path().is_file() {
            fs::copy(example.path(), sandbox.path("examples").join(example.file_name())).unwrap();
        }
    }
    for block in page.split("\n```").skip(1).step_by(2) {
        let (fence, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = fence.split_once("file=") {
            sandbox.write(name, format!("{body}\n"));
        } else if fence == "console" {
            for example in format!("\n{body}").split("\n$ ").skip(1) {
                let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
                let printed = sandbox.run(&format!("exec 2>&1; {command}")).stdout;
                println!("$ {command}");
                Assert::new()
                    .normalize_paths(false)
                    .eq(printed.trim_end(), expected.trim_end().into_data());
                commands += 1;
            }
        }
    }
    commands
}

#[test]
fn every_example_prints_what_its_page_says() {
    let docs = fs::read_dir(checkout().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let run = |path| {
        println!("in {path:?}:");
        run_page(&fs::read_to_string(path).unwrap())
    };
    assert!(pages.chain([checkout().join("README.md")]).map(run).sum::<usize>() > 0);
}
