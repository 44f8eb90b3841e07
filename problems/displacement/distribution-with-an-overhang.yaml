title: Two spans and an overhang, by moment distribution
structure: beam
units: {force: lb, length: ft}
joints: {A: 0, B: 4, C: 10, D: 20}
supports: {B: pin, C: roller, D: fixed}
loads: [{distributed: 50, on: [AB, BC]}, {distributed: [0, 60], on: CD}]
method: moment-distribution
expect:
  DF(BC@C): 5/9
  FEM(CD@D): 300
  M(D): -338.88889
