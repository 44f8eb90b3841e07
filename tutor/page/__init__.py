"""From a log to the blocks of a page, in one style."""
