# An example. The project, its places and all of its data are made up.
format: 1
title: （仮称）みさき高原風力発電事業
date: 令和8年3月
author: 作例風力発電株式会社（架空）
made_up: true

numbering:
  table: 表{chapter}.1-{n}
  figure: 図{chapter}.1-{n}
  equation: none
  page: '{chapter}-{page}'

map:
  boundary:
  - {east: -1250, north: -650}
  - {east: -500, north: -600}
  - {east: 350, north: -150}
  - {east: 1250, north: 350}
  - {east: 1150, north: 800}
  - {east: 150, north: 480}
  - {east: -700, north: 50}
  - {east: -1350, north: -250}

weather:
  site:
    name: 気象観測地点
    file: data/weather.csv
    anemometer_height: 10
    daytime: sun
    lat: 39.0
    lon: 140.0
    stability: net_radiation

chapters:
- id: air
  number: 10.1.1
  title: 大気質
  sections:
  - {id: wind, kind: wind, weather: site}
  - {id: stability, kind: stability, weather: site}

  - id: survey
    kind: air_survey
    title: 窒素酸化物の濃度の状況
    stations:
    - {name: 一般, file: data/nox_general.csv, east: -250, north: -1150, height: 1.5, address: 南側の集落内}
    - {name: 沿道, file: data/nox_roadside.csv, east: 1300, north: -750, height: 1.5, address: 県道の沿道}
    periods:
    - {name: 春季, from: 2024/4/15, to: 2024/4/21}
    - {name: 夏季, from: 2024/7/22, to: 2024/7/28}
    - {name: 秋季, from: 2024/10/21, to: 2024/10/27}
    - {name: 冬季, from: 2025/1/20, to: 2025/1/26}
    methods: {no2: オゾンを用いる化学発光法, 'no': オゾンを用いる化学発光法}

  - id: machinery
    kind: machinery_air
    weather: site
    hours: ['8:00-12:00', '13:00-17:00']
    source_height: 3
    wind_exponent: rural
    machine_source: 作例のための架空の値
    machines:
    - {name: バックホウ（0.45m³）, power_kw: 60, fuel_l_per_kwh: 0.175, tier: 1}
    - {name: バックホウ（0.8m³）, power_kw: 104, fuel_l_per_kwh: 0.175, tier: 1}
    - {name: ブルドーザ（21t）, power_kw: 152, fuel_l_per_kwh: 0.175, tier: 1}
    - {name: ダンプトラック（10t）, power_kw: 246, fuel_l_per_kwh: 0.05, tier: 1}
    - {name: 振動ローラ, power_kw: 77, fuel_l_per_kwh: 0.152, tier: 1}
    - {name: コンクリートポンプ車, power_kw: 199, fuel_l_per_kwh: 0.078, tier: 1}
    - {name: ラフテレーンクレーン（50t）, power_kw: 254, fuel_l_per_kwh: 0.103, tier: 1}
    - {name: 大型クレーン（550t）, power_kw: 420, fuel_l_per_kwh: 0.044, nox_g_per_kwh: 5.3, iso_fuel_g_per_kwh: 229}
    sites:
    - {name: 1号機, east: -1100, north: -400}
    - {name: 2号機, east: -700, north: -250}
    - {name: 3号機, east: -280, north: -80}
    - {name: 4号機, east: 150, north: 150}
    - {name: 5号機, east: 580, north: 330}
    - {name: 6号機, east: 1000, north: 530}
    - name: 変電所
      outline:
      - {east: -560, north: -520}
      - {east: -440, north: -480}
      - {east: -470, north: -390}
      - {east: -590, north: -430}
    schedule: data/schedule.csv
    receptors:
    - {name: No.1, east: -1750, north: -800}
    - {name: No.2, east: -900, north: -1200}
    - {name: No.3, east: -150, north: -1000}
    - {name: No.4, east: 650, north: -600}
    - {name: No.5, east: 1550, north: -150}
    - {name: No.6, east: 1750, north: 950}
    - {name: No.7, east: 500, north: 1200}
    - {name: No.8, east: -500, north: 800}
    - {name: No.9, east: -1500, north: 400}
    background: {survey: survey, station: 一般}
    no2_conversion: exponential
    daily_conversion:
      no2: {slope: 1.9, intercept: 0.003, source: 作例のための架空の回帰式}
    mitigation:
    - 排出ガス対策型の建設機械を使用する。
    - 工事の時期を箇所ごとにずらし、建設機械の稼働が集中しないようにする。
    - 建設機械は定期的に点検・整備し、待機中はエンジンを停止する。
