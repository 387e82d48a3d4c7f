//! `dataset`.
