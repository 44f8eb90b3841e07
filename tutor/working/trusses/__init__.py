"""What the methods for determinate trusses share."""
