"""The record of a solution: typed, immutable steps that hold values and their names. No LaTeX, no wording."""
