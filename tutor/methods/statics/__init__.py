"""Statics alone, for a determinate beam or frame."""
