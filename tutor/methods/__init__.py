"""The classical methods. Each turns a Problem into the steps of a log."""
