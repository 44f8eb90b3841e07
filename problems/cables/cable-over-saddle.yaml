title: A suspension cable and a tower with a saddle
structure: cable
cable: {span: 80, sag: 8}
towers: {top: saddle, backstay: 30}
loads: [{distributed: 30}]
expect:
  H: 3000
  max T: 3231.0989
  backstay: 3464.1016
  tower_x: 0
  tower_y: 2932.0508
  length: ~82.1
