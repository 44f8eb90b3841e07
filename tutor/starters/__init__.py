"""Help with a first file: the examples, commented starters, and schemas for editors."""
