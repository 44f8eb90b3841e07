title: A line of moment in a hinged, continuous beam
structure: beam
joints: {A: 0, B: 30, C: 60, D: 90, E: 120}
supports: {A: fixed, B: roller, D: roller, E: fixed}
hinges: [C]
influence: {of: [M(BC@10)]}
expect:
  IL M(BC@10) at 15: -0.53571429
  IL M(BC@10) at 40: 2.2751323
  IL M(BC@10) at 60: -10
