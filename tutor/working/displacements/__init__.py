"""What the routes to a displacement share."""
