"""Turns the log's drawings into TikZ: symbols, scaling and the placing of labels."""
