title: Four lines of a propped cantilever
structure: beam
joints: {C: 0, B: 5, A: 10}
supports: {C: roller, A: fixed}
influence: {of: [Ry(A), Ry(C), V(B), M(B)], every: 2.5}
expect:
  IL Ry(A) at 4: 3/1000*(50*4 - 4^3/6)
  IL V(B) at 5-: -11/16
  IL V(B) at 5+: 5/16
  IL M(B) at 3: 3/40*(10 + 27/30)
  IL M(B) at 7: 3/40*(-70 + 343/30 + 200/3)
