title: A suspension cable and a tower with a pulley
structure: cable
cable: {span: 80, sag: 8}
towers: {top: pulley, backstay: 30}
loads: [{distributed: 30}]
expect:
  tower_x: 201.78628
  tower_y: 2815.5494
