"""The names by which a teacher speaks of steps, to give them notes and marks."""

# Each topic's usual weight in a marking scheme.
WEIGHTS = {
    "degree": 1,
    "slack": 2,
    "data": 0,
    "geometry": 2,
    "redundants": 1,
    "primary": 3,
    "displacements": 3,
    "flexibilities": 3,
    "compatibility": 3,
    "equations": 6,
    "superposition": 3,
    "reactions": 2,
    "bars": 4,
    "diagrams": 4,
    "values": 2,
    "temperature": 2,
    "deflections": 5,
    "lines": 6,
    "extremes": 5,
    "design": 2,
    "check": 0,
}
