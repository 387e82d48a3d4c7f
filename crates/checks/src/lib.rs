//! The checks that wtl's tests, fuzz targets and command share.
