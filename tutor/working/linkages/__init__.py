"""What methods share that move a released structure as rigid pieces."""
