"""The method of joints."""
