title: Influence lines of a hinged beam by Müller-Breslau's principle
structure: beam
joints: {A: 0, B: 8, C: 10, D: 16}
supports: {A: pin, B: roller, D: roller}
hinges: [C]
influence: {of: [Ry(B), M(AB@3), V(AB@3)]}
method: muller-breslau
page: {derivations: true}
expect: {IL Ry(B) at 10: 1.25, IL M(AB@3) at 3: 1.875, IL V(AB@3) at 10: -0.25}
