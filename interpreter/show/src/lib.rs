//! Tables, trees and derivations as text, JSON, DOT, LaTeX and HTML.
