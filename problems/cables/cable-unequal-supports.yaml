title: A cable between supports at two levels
structure: cable
cable: {span: 80, sag: 10, right_level: -5}
loads: [{distributed: 30}]
expect:
  H: 3294.1992
  Ry(A): 1405.8875
  Ry(B): 994.11255
  max T: 3581.6571
