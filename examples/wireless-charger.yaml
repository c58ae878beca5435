name: Charging pad
notes: >-
  An invented 15 W inductive charger. Below 10 MHz, nerve stimulation is a requirement beside heating.
  The FCC's rulebooks clear a charger only by its fields at 20 cm; see desk-charger.yaml.
distance: 10 mm
transmitters:
  - name: Coil
    frequency: 115-148 kHz
    power: 15 W
    coil_turns: 10
    coil_current: 1.4 A
    coil_size: 43 mm
    coil_shape: circular
    measured_e_field: 12 V/m
    measured_h_field: 2.1 A/m
