"""The three-moment equation for a continuous beam."""
