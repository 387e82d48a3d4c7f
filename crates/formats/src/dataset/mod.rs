//! Lists of words with or without labels: plain text, columns, CSV, JSON Lines and FLaRe's form.
//!
//! ```
//! use wtl_formats::Alphabet;
//! use wtl_formats::dataset::{CSV_HEADER, RowWriter, Rows};
//!
//! let alphabet = Alphabet::new(&["0", "1"]);
//! let mut file = String::from(CSV_HEADER);
//! RowWriter::new(&alphabet).csv_line(&mut file, &[0, 0, 1], false, Some(1));
//! assert_eq!(file, "word,label,length,edits\n\"[0 0 1]\",0,3,1\n");
//!
//! let row = Rows::new(file.as_bytes(), &alphabet)?.next().unwrap()?;
//! assert_eq!((row.word, row.label), (vec![0, 0, 1], Some(false)));
//! # Ok::<(), wtl_formats::WordListError>(())
//! ```

mod cells;
mod columns;
mod flare;
mod list;
mod stream;
mod table;
mod write;

pub use self::list::{Rows, WordList};
pub use self::stream::{Row, WordListError};
pub use self::write::{CSV_HEADER, RowWriter};
