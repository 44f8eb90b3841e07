"""The final forces, the values that were asked for, and the closing check."""
