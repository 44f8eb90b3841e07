"""A second solver, by direct stiffness, that checks every solution and shares no mechanics with the methods."""
