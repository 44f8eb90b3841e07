"""From the text of a value to a Number."""
