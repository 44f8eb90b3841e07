"""What the workings of arches and cables share: their statement, their statics and their figures."""
