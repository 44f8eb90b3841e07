title: An overhanging beam, by six routes
structure: beam
joints: {A: 0, B: 6, C: 8}
section: {E: 200 GPa, I: 80e6 mm^4}
supports: {A: pin, B: roller}
loads: [{distributed: 12, on: AB, from: 2}, {force: 20, at: C}, {moment: 15, on: AB, at: 1}]
displacements: [tables, diagrams, conjugate-beam, moment-area, double-integration, castigliano]
expect:
  dy(C): -421/96000
  rot(A): -221/192000
