name: C-band earth station
notes: An invented 2.4 m dish. On the beam's axis, its near field reaches 29 m and its far field starts at 70 m.
distance: 10 m
transmitters:
  - name: Uplink
    frequency: 5.925-6.425 GHz
    power: 14 W
    cable_loss: 0.5 dB
    gain: 41.6 dBi
    dish_diameter: 2.4 m
    aperture_efficiency: 65 %
