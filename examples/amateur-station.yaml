name: Amateur station
notes: An invented 100 W station with a dipole. SSB has a mode duty factor of 20 %, and CW one of 40 %.
distance: 25 ft
population: occupational
reflection: 2.56
transmit_time: 50 %
transmitters:
  - {name: 20 m SSB, radio: HF, frequency: 14.15-14.35 MHz, power: 100 W, gain: 0 dBd, duty_cycle: 20 %}
  - {name: 10 m CW, radio: HF, frequency: 28-28.3 MHz, power: 100 W, gain: 0 dBd, duty_cycle: 40 %}
