title: A point load on a loaded cable of given length
structure: cable
cable: {span: 40, length: 42, right_level: 3}
towers: {top: pulley, backstay: 45, height: 12}
loads: [{distributed: 2}, {force: 30, at: 10}]
expect:
  length: 42
