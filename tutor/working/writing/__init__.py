"""Names, sums, equations of statics and linear systems, as they are written by hand."""
