"""From results to the numbered tree that every output is written from. Nothing here knows a kind of section.

The tree of a chapter is a ``<main>`` of flat blocks, with a ``<section data-section>`` round those of each section:

* headings: ``<hN id data-level><span class="number"/><span class="title"/></hN>``, where the chapter's own is level 0
* items: ``<figure id data-kind data-group data-whole>``. A table or figure has a ``<figcaption>`` with the same two
  spans, and may have ``p.unit``, ``p.note`` and ``p.source``. An equation has a ``span.number`` and may have a
  ``dl.symbols``. Parts of one number share ``data-group``; pieces of a table that was too long share ``data-whole``.
* pictures: ``<img>`` with a data URI; a formula keeps its ``data-latex``, and a drawing its ``data-drawing`` key
* references: ``<a data-ref href>``, where ``data-ref`` is the id of what is cited
* calculated numbers: ``<data value title>``, with the unrounded value and its name in ``results.json``
"""
