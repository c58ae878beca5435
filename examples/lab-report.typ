// The source of lab-report.pdf: a made-up report with three errors. Build it with `typst compile lab-report.typ`.
#set document(date: none)
#set page(paper: "a4", margin: 2cm, numbering: "Page 1 of 1", header: [Example Test Laboratory #h(1fr) Report No.: ETL-0001])
#set text(size: 10pt, hyphenate: false)
#set table(align: center + horizon, stroke: 0.5pt)

= RF exposure evaluation

This report is made up, as are the laboratory and the product.

#table(
  columns: (auto, 1fr), align: left,
  [Applicant], [Example Sensors Ltd],
  [Product name], [Field gateway],
  [Model], [FG-1],
  [Exposure category], [General population],
)

== Limits

The product is a mobile device under 47 CFR 2.1091, held to the limits of 47 CFR 1.1310 at a separation distance of 20 cm.

#table(
  columns: (1fr,) * 3,
  [Frequency range (MHz)], [Power density (mW/cm#super[2])], [Averaging time (min)],
  [300-1500], [f/1500], [30],
  [1500-100000], [1.0], [30],
)

== Results

#table(
  columns: (1.3fr, 1.2fr, 0.8fr, 1fr, 0.8fr, 0.9fr, 1.3fr, 1.3fr),
  table.cell(rowspan: 2)[Mode], table.cell(rowspan: 2)[Frequency (MHz)],
  table.cell(colspan: 2)[Antenna gain], table.cell(colspan: 2)[Max. tune-up power],
  table.cell(rowspan: 2)[Power density (mW/cm#super[2])], table.cell(rowspan: 2)[Limit (mW/cm#super[2])],
  [(dBi)], [(numeric)], [(dBm)], [(mW)],
  [LoRa], [902-928], [3.0], [2.00], [22.0], [158.49], [0.0629], [1.000],
  [LTE B12], [699-716], [1.5], [1.41], [24.0], [251.19], [0.0706], [0.466],
  [Wi-Fi], [2412-2462], [4.2], [2.63], [20.5], [112.20], [0.0223], [1.000],
  [BLE], [2402-2480], [4.2], [2.63], [8.0], [6.31], [0.0033], [1.000],
)

LTE and Wi-Fi transmit together: 0.0706/0.466 + 0.0223/1.000 = 0.174 < 1

The product complies.
