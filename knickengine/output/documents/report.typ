#let doc = json(bytes(sys.inputs.document))
#let grey = luma(95)
#let rule = 0.4pt + luma(200)
#let ink = (pass: rgb("#14622b"), fail: rgb("#a31515"), not_applicable: luma(60), caution: rgb("#9a5200"))

// A long word may break anywhere, instead of running off the page.
#show regex("\S{36,}"): word => word.text.clusters().map(box).join()

#set document(title: doc.title, date: none)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: doc.language, hyphenate: false, ligatures: false)
#set page(paper: "a4", margin: (left: 24mm, right: 18mm, y: 22mm), footer: context {
  set text(8.5pt, grey)
  let letters = doc.title.clusters()
  if letters.len() > 70 { letters.slice(0, 70).join() + "…" } else { doc.title }
  h(1fr)
  [#doc.page #counter(page).display("1 / 1", both: true)]
})
#set heading(numbering: "1.1")
#show heading: set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): set text(11.5pt)
#set table(stroke: (x, y) => (bottom: rule), inset: (x: 4pt, y: 4pt))
#set table.cell(breakable: false)

#let equation(step) = layout(room => {
  set par(leading: 0.9em)
  for (index, part) in step.parts.enumerate() {
    let piece = eval((if index > 0 { "= " } else { "" }) + "display(" + part + ")", mode: "math")
    let width = measure(piece).width
    box(if width > room.width { text(1em * 0.97 * (room.width / width), piece) } else { piece })
    [ ]
  }
  box[$=$ #strong(step.result)]
})
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")

#text(18pt, weight: "bold", doc.title)

#for item in doc.blocks {
  if item.type == "heading" {
    heading(level: item.level, item.text)
  } else if item.type == "text" {
    block(sticky: true, item.text)
  } else if item.type == "list" {
    list(..item.entries)
  } else if item.type == "verdict" {
    let colour = ink.at(item.status)
    block(width: 100%, inset: 7pt, stroke: 1pt + colour, breakable: false, text(colour, strong(item.text)))
  } else if item.type == "pairs" {
    table(columns: (34%, 66%), ..item.rows.flatten())
  } else if item.type == "table" {
    set text(9.5pt)
    table(
      columns: (auto,) * (item.header.len() - 1) + (1fr,),
      align: (x, y) => if x in item.numbers { right } else { left },
      table.header(..item.header.map(strong)),
      ..item.rows.map(row => row.cells.enumerate().map(((x, cell)) => {
        if x == 1 { text(ink.at(row.status), strong(cell)) } else { cell }
      })).flatten(),
    )
  } else if item.type == "picture" {
    align(center, image(bytes(sys.inputs.at(item.name)), format: "svg", width: 92%, alt: item.text))
  } else if item.type == "steps" {
    set text(9.5pt)
    table(
      columns: (32%, 68%),
      align: horizon,
      ..item.steps.map(step => (
        { set par(leading: 0.4em); step.title; linebreak(); text(7.5pt, grey, step.source) },
        equation(step),
      )).flatten(),
    )
  }
}
