//! The catalogue of witness languages and their automata.
