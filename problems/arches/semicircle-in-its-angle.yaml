title: A semicircular arch, in terms of the angle
structure: arch
arch: {shape: semicircular, span: 20, hinges: 3}
loads: [{force: 40, at: 10}]
page: {angles: true, derivations: true}
expect: {H: 20, min M: -82.84271, min N: -28.28427}
