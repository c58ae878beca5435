name: Mobile hotspot
notes: >-
  An invented device with SAR measured at three positions. At the back the two radios add up to more than the limit,
  but their peaks lie far enough apart for the SPLSR test.
distance: 10 mm
transmitters:
  - {name: LTE front, radio: LTE, position: front, frequency: 1880 MHz, measured_sar: 0.61 W/kg}
  - {name: LTE bottom, radio: LTE, position: bottom, frequency: 1880 MHz, measured_sar: 1.21 W/kg}
  - name: LTE back
    radio: LTE
    position: back
    frequency: 1880 MHz
    measured_sar: 1.05 W/kg
    peak_location: [5 mm, -52 mm, -1.2 mm]
  - {name: Wi-Fi front, radio: Wi-Fi, position: front, frequency: 5500 MHz, measured_sar: 0.35 W/kg}
  - {name: Wi-Fi bottom, radio: Wi-Fi, position: bottom, frequency: 5500 MHz, measured_sar: 0.04 W/kg}
  - name: Wi-Fi back
    radio: Wi-Fi
    position: back
    frequency: 5500 MHz
    measured_sar: 0.78 W/kg
    peak_location: [-21 mm, 48 mm, -0.8 mm]
