"""The portal method for side loads."""
