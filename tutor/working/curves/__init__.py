"""What arches and cables share."""
