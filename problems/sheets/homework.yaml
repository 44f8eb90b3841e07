title: Homework 4
course: Structural Analysis II
instructions: Your numbers are your own. Show the primary structure, and give each result with its unit and sense.
problems:
  - {file: drawn-beam.yaml, marks: 10}
  - {file: drawn-truss.yaml, marks: 10}
  - {file: drawn-frame.yaml, marks: 15}
roster: class.csv
seed: 7
solutions: annotated
