title: A saddle against a pulley
structure: cable
cable: {span: 80, sag: 10}
loads: [{distributed: 5}]
find: [backstay, tower_x, tower_y]
parts:
  a:
    towers: {top: saddle, backstay: 30}
    expect: {backstay: 461.8802}
  b:
    towers: {top: pulley, backstay: 30}
    expect: {backstay: 447.2136}
