"""The slope-deflection method."""
