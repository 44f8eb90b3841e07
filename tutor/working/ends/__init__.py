"""What the displacement methods share: end moments, sways, and the statics that follows them."""
