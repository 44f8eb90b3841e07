"""What the approximate methods for side loads share."""
