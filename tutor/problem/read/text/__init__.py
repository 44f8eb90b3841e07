"""From bytes to entries that know their lines."""
