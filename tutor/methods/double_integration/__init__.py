"""Double integration, in Macaulay's brackets."""
