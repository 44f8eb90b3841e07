"""From a problem, through its methods, to a log."""
