"""The force method, from the choice of redundants to their values."""
