# Made up. It stands for a project that was stored in format 1, so it is never edited.
format: 1
title: 保存した案件
made_up: true
numbering: {table: '表{chapter_dashed}-{n}', first_table: 3}
weather:
  site: {file: data/weather.csv, anemometer_height: 10}
chapters:
- id: air
  number: 9.1
  title: 大気質
  sections:
  - {id: outline, kind: text, file: text/outline.md}
  - {id: wind, kind: wind, weather: site, omit: [months, frequency, roses]}
