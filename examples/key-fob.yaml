name: Key fob
notes: An invented remote control whose antenna gain is unknown. Under D04, the power stands in for its ERP.
distance: 5 mm
transmitters:
  - {name: UHF, frequency: 433.92 MHz, power: 10 dBm, tolerance: 1 dB, antenna_length: 4 cm}
