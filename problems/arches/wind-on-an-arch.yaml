title: Wind on a three-hinged semicircle
structure: arch
arch: {shape: semicircular, span: 12, hinges: 3}
loads: [{distributed: 4, from: 0, to: 6, direction: right, per: projection}]
expect:
  Rx(A): -18
  Ry(B): 6
