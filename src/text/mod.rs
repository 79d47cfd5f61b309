//! Turning a stream of Unicode text into the characters that take a cell.
