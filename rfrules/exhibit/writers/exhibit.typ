// The look of the PDF. pdf.py puts the colours and `compact` before this, and one call for each block after it.

#let exhibit(name, paper, logo, title, subject, running-title, ..blocks) = {
  set document(title: name, date: none)
  set page(width: paper.first(), height: paper.last(), margin: (x: 19mm, top: 18mm, bottom: 22mm), footer: context {
    set text(8.5pt, fill: muted)
    line(length: 100%, stroke: 0.4pt + ruling)
    v(-4pt)
    let pages = counter(page)
    grid(columns: (1fr, auto), gutter: 1em, running-title, [Page #pages.display() of #pages.final().first()])
  })
  set text(if compact { 10pt } else { 10.5pt }, font: "Libertinus Serif", fill: ink, hyphenate: false, ligatures: false)
  set par(leading: 0.55em, spacing: 0.85em)

  let titles = {
    block(below: 11pt, text(if compact { 19pt } else { 23pt }, weight: "bold", fill: accent, title))
    text(if compact { 13pt } else { 15pt }, subject)
  }
  block(below: 10pt, grid(columns: (1fr, auto), align: horizon, column-gutter: 1em, titles, logo))
  line(length: 100%, stroke: 1.2pt + accent)
  blocks.pos().join()
}

#let headed(level, number, words) = {
  let (size, above, below) = if number == "" { (10.5pt, 12pt, 7pt) } else if level == 1 { (14pt, 20pt, 9pt) } else {
    (11.5pt, 15pt, 8pt)
  }
  show heading: set text(if compact { size * 0.93 } else { size }, fill: if number == "" { ink } else { accent })
  show heading: set block(above: if compact { above * 0.85 } else { above }, below: below)
  heading(level: level, if number == "" { words } else { number + h(0.7em) + words })
}

#let small(body) = text(8.5pt, fill: if compact { ink } else { muted }, body)
#let code(body) = text(7.5pt, font: "DejaVu Sans Mono", body)

#let bullets(is-small, ..items) = {
  set text(8.5pt) if is-small
  list(spacing: 0.7em, indent: 2pt, ..items)
}

// An empty box lets a line end, and unlike a zero-width space leaves nothing in the text that a search reads.
#let long-word(word) = word.clusters().chunks(6).map(piece => text(piece.join())).join(box())

// A formula that cannot be broken shrinks to its cell rather than run out of it.
#let fitted(formula) = layout(room => {
  let body = box(text(top-edge: "bounds", bottom-edge: "bounds", formula))
  let factor = calc.min(1, room.width / measure(body).width)
  scale(factor * 100%, reflow: true, box(width: measure(body).width + 1pt, body))
})

#let cell(shaded, is-short, ..lines) = table.cell(
  fill: if shaded { marked },
  breakable: not is-short,
  stack(spacing: 5.5pt, ..lines),
)

#let tabulated(caption, note, shares, alignment, header, is-short, is-ruled, is-dense, ..cells) = block(
  above: if compact { 9pt } else { 12pt },
  below: if compact { 9pt } else { 12pt },
  breakable: not is-short,
  {
    let size = if is-dense { 8pt } else if compact { 9pt } else { 9.5pt }
    if caption != none { block(sticky: true, below: 5pt, text(9.5pt, caption)) }
    set text(size)
    set par(leading: 0.45em)
    show math.equation: set text(calc.min(size, 9pt))
    show regex("\\(\\w{1,4}/\\w{1,3}[²³]?\\)"): box // a unit stays whole
    let head(lines) = table.cell(
      breakable: false,
      fill: tint,
      align: bottom,
      text(calc.min(size, 9pt), stack(spacing: 4pt, ..lines)),
    )
    block(below: 5pt, sticky: note != none and is-short, table(
      columns: shares,
      align: alignment.map(side => side + horizon),
      inset: (x: if is-dense { 2pt } else { 4pt }, y: if compact { 3.8pt } else { 4.5pt }),
      stroke: if is-ruled { 0.4pt + muted } else { (x: none, y: 0.4pt + ruling) },
      ..if header.len() > 0 { (table.header(..header.map(head)),) },
      ..cells,
    ))
    note
  },
)

#let callout(edge, fill, title, is-short, ..paragraphs) = block(
  width: 100%,
  fill: fill,
  stroke: (left: 3pt + edge),
  inset: (x: 11pt, y: 9pt),
  breakable: not is-short,
  sticky: compact, // so that the signatures never stand alone on a page
  {
    block(sticky: true, text(if compact { 10.5pt } else { 12pt }, weight: "bold", fill: edge, title))
    paragraphs.pos().map(par).join()
  },
)

#let chart(svg, description, caption) = block(breakable: false, above: 12pt, below: 14pt, {
  block(below: 4pt, image(bytes(svg), format: "svg", width: 100%, alt: description))
  text(9.5pt, caption)
})
