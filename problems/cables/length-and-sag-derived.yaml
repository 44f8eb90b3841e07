title: A cable's length and change of sag, with their derivations
structure: cable
cable: {span: 80, sag: 10}
section: {alpha: 1.2e-5}
loads: [{distributed: 5}, {temperature: 20}]
find: [length, delta_sag]
page: {derivations: true}
expect: {delta_sag: 0.0288}
