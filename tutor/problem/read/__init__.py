"""From a file to the model, with every error. Each module reads one group of keys."""
