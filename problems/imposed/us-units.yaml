title: Three spans with settlements, in US units
statement: >-
  A three-span girder carries a uniform load, and three of its supports have settled. Find the reactions.
structure: beam
units: {force: kip, length: ft}
joints: {A: 0, B: 20, C: 40, D: 60}
section: {E: 29000 ksi, I: 7800 in^4}
supports: {A: pin, B: roller, C: roller, D: roller}
loads:
  - {distributed: 2 kip/ft, on: [AB, BC, CD]}
  - {settlement: 5/8 in, at: B}
  - {settlement: 1.5 in, at: C}
  - {settlement: 0.75 in, at: D}
expect:
  Ry(A): -1.1809896
  Ry(B): 122.54167
  Ry(C): -61.540365
