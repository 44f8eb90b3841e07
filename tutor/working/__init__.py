"""What the methods share. Nothing here knows a method by its name."""
