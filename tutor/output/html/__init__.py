"""The HTML back end."""
