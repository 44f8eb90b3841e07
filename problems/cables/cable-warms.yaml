title: A suspension cable on a warm day
structure: cable
cable: {span: 80, sag: 6}
section: {alpha: 12e-6 /degC}
loads: [{distributed: 15}, {temperature: 20 degC}]
expect:
  H: 2000
  delta_sag: 0.048
  delta_H: -16
  delta_T: ~-15.32
