title: Midterm 2
course: Structural Analysis II
date: 90 minutes
instructions: Answer both problems in the space below them. A calculator is allowed.
problems:
  - {file: drawn-frame.yaml, marks: 20}
  - {file: loaded-then-settling.yaml, marks: 30}
variants: 3
seed: 11
page: {room: page, colour: false, figures: 3}
