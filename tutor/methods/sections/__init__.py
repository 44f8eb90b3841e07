"""The method of sections."""
