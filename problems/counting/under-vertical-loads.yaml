title: A beam's indeterminacy under vertical loads
structure: beam
joints: {A: 0, B: 5, C: 7, D: 12}
supports: {A: fixed, B: roller, D: fixed}
hinges: [C]
method: classify
find: [Ds, Ds_vertical]
expect: {Ds: 3, Ds_vertical: 2}
