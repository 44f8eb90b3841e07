title: Greatest deflection under an off-centre load
structure: beam
joints: {A: 0, B: 8}
section: {EI: 15000}
supports: {A: pin, B: roller}
loads: [{force: 24, on: AB, at: 6}]
find: [min dy, max abs(V)]
expect:
  min dy: -24*2*60*sqrt(60)/(9*sqrt(3)*8*15000)
  max abs(V): 18
