"""What the methods share for writing their working down: names, tables, lines and figures."""
