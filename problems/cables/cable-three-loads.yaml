title: Three loads hang from a cable
structure: cable
cable: {span: 20, sag: 0.8, sag_at: 5}
loads: [{force: 40, at: 5}, {force: 30, at: 10}, {force: 20, at: 15}]
expect:
  Ry(A): 50
  H: 312.5
  sag(10): 0.96
  sag(15): 0.64
  T(2): 316.47472
  T(7): 312.65996
  T(12): 313.13935
  T(17): 315.0496
  length: 20.117178
