title: Complex truss by a substitute member
statement: >-
  Every joint of this truss has three bars. Find their forces by a substitute member.
structure: truss
method: substitute-member
joints: {A: [0, 0], E: [8, 0], B: [0, 3], D: [8, 3], C: [4, 7], F: [4, 3]}
members: [CB, CD, FA, FE, EB, ED, DA, BA, CF]
supports: {A: pin, E: roller}
loads: [{force: 5, at: C, direction: right}]
expect:
  N(CF): 2.1428571
  N(CB): 2.0203051
  N(CD): -5.0507627
  N(FA): 1.7857143
  N(EB): -1.525715
  N(ED): -4.9107143
  N(DA): 3.8142874
  N(BA): 1.9642857
