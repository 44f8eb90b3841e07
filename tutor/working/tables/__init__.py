"""Tables of portions, bars and areas, and the lines of virtual work that add them up."""
