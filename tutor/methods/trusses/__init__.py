"""The routes to the bar forces of a determinate truss."""
