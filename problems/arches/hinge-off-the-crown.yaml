title: A third hinge away from the crown
structure: arch
arch: {shape: parabolic, span: 20, rise: 4, hinges: 3, hinge_at: 5}
loads: [{force: 60, at: 12}]
expect: {H: 40, Ry(A): 24, M(12): 134.4}
