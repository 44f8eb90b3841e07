title: The greatest load for an allowable tension
structure: cable
cable: {span: 95, sag: 5, right_level: 4}
loads: [{distributed: w}]
design: {unknown: w, so_that: max T = 2100}
expect:
  w: ~12.11
