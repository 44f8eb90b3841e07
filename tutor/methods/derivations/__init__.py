"""The short derivation of a rule, where a solution first uses it."""
