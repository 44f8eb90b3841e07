"""What follows once the redundants are known: the final forces, the values asked for, and the check."""
