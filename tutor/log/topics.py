"""The names by which a teacher speaks of steps, to give them notes and marks."""

from tutor.log.route_steps import DisplacementRoute
from tutor.log.steps import Step

# Each topic's usual weight in a marking scheme, and its kinds of step.
_TOPICS = {
    "degree": (1, "static_count kinematic_count stability truss_form"),
    "slack": (2, "slack_cables"),
    "data": (0, "statement curve_statement preliminaries agreement"),
    "geometry": (2, "arch_geometry cable_pull"),
    "redundants": (1, "redundants arch_primary"),
    "primary": (3, "primary_statics primary_forces free_moments"),
    "displacements": (3, "primary_displacements"),
    "flexibilities": (3, "flexibilities"),
    "compatibility": (3, "compatibility_equations axial_redundants redundant_lines sampled_lines"),
    "equations": (6, "least_work three_moments arch_compatibility"),
    "superposition": (3, "superposition"),
    "reactions": (2, "reactions curve_reactions"),
    "bars": (4, "bar_forces joints sections tension_coefficients substitute_member"),
    "diagrams": (4, "diagrams arch_moments cable_shape"),
    "values": (2, "readings largest_in_size arch_section ordinates fixed_effects cable_length cable_tower"),
    "temperature": (2, "arch_temperature cable_temperature"),
    "deflections": (5, "deflection extreme_deflection displacement_route energy reciprocity"),
    "lines": (6, "unit_load_cases influence_line"),
    "extremes": (5, "extremum critical_section envelopes"),
    "design": (2, "design"),
    "check": (0, "displacement_check equilibrium_check support_check still_slack"),
}
WEIGHTS = {topic: weight for topic, (weight, _) in _TOPICS.items()}
_BY_KIND = {kind: topic for topic, (_, kinds) in _TOPICS.items() for kind in kinds.split()}
_BY_PURPOSE = {"gaps": "displacements", "flexibilities": "flexibilities", "lines": "lines"}


def topic_of(step: Step) -> str:
    if isinstance(step, DisplacementRoute) and step.purpose in _BY_PURPOSE:
        return _BY_PURPOSE[step.purpose]
    return _BY_KIND[step.kind]
