"""One folder for each method. `registry.py` lists those that a file can name."""
