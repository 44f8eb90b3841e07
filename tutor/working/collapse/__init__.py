"""What the plastic methods share: when they apply, how their question is put, and the names of their sections."""
