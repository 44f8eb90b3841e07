"""The fourth-order differential equation of a beam."""
