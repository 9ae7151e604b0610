#set document(title: "Corrigendum", date: none)
#set page(paper: "a4", margin: 2.3cm, numbering: "1")
#set text(font: "New Computer Modern", size: 10.5pt)
#set par(justify: true, leading: 0.8em)
#show heading: set text(size: 11pt)
#show heading: set block(above: 1.7em, below: 0.9em)
#let changed(body) = text(fill: rgb("#d0021b"), body)

#align(center, par(justify: false, text(size: 15pt, weight: "bold")[{{ document.title }}]))
#v(0.6em)
{% for paragraph in document.paragraphs %}

{{ paragraph }}
{% endfor %}
{% for entry in document.entries %}

#block(breakable: {{ "true" if entry.table | length > 20 else "false" }}, width: 100%, above: 1.7em)[
#set par(justify: false)
#heading[{{ entry.heading }}]
{% if entry.table %}
#align(center, table(columns: 5, stroke: none, align: left, table.hline(),
{% for row in entry.table %}
  {% for cell in row %}[{{ cell }}], {% endfor %}{{ "table.hline()," if loop.first or loop.last else "" }}
{% endfor %}
))
{% endif %}
#grid(columns: (3cm, 1fr), row-gutter: 1em,
{% for label, content in entry.rows %}
  emph[{{ label }}], [{{ content }}],
{% endfor %}
)]
{% endfor %}
{% if document.remarks %}

#heading[Remarks]
{% for remark in document.remarks %}

{{ remark }}
{% endfor %}
{% endif %}
