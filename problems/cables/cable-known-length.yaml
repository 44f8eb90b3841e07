title: One load on a cable of given length
structure: cable
cable: {span: 16, length: 18}
loads: [{force: 120, at: 8}]
expect:
  sag(8): sqrt(17)
  H: 116.4171
  max T: 130.96924
