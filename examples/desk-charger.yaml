name: Desk charger
notes: An invented 15 W charger, with its fields measured at 20 cm.
distance: 20 cm
wireless_power: true
transmitters:
  - {name: Coil, frequency: 111-148 kHz, power: 15 W, measured_e_field: 2 V/m, measured_h_field: 0.377 uT}
