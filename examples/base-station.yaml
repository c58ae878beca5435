name: Rooftop sector
notes: An invented base-station sector, for the workers who service it.
distance: 3 m
population: occupational
transmitters:
  - {name: LTE 800, frequency: 791-821 MHz, power: 20 W, gain: 15 dBi, cable_loss: 1 dB}
  - {name: NR 3500, frequency: 3400-3800 MHz, power: 40 W, gain: 17 dBi, duty_cycle: 75 %}
