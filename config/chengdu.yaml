# Three sections of a Chengdu metro shield tunnel, from Zhou and others (2025), doi 10.11779/CJGE20231121.
# The geometry and the centres of the priors are the paper's. The chainages, points, limits and deviations are examples.
id: chengdu
name: Chengdu shield tunnel
timeZone: Asia/Shanghai
positive: down
noiseMm: 0.3
ground: granular
limits: {settlementMm: 30, heaveMm: 10, rateMmPerDay: 5}
activities:
  - {id: shield, type: drive, direction: increasing}
sections:
  - id: DK1
    chainage: DK15+620
    sources:
      - id: bore
        model: biased-tunnel
        activity: shield
        axisDepth: 19.5
        radius: 3
        volumeLossPct: {prior: 2, sd: 1}
        betaDeg: {prior: 34.5, sd: 4}
        thetaDeg: {prior: 43, sd: 25}
        gamma1Pct: {prior: 0.97, sd: 0.35}
        gamma3Pct: {prior: 0.33, sd: 0.12}
    points:
      - {id: DK1-01, offset: -30}
      - {id: DK1-02, offset: -22}
      - {id: DK1-03, offset: -15}
      - {id: DK1-04, offset: -10}
      - {id: DK1-05, offset: -6}
      - {id: DK1-06, offset: -3}
      - {id: DK1-07, offset: 0}
      - {id: DK1-08, offset: 3}
      - {id: DK1-09, offset: 6}
      - {id: DK1-10, offset: 10}
      - {id: DK1-11, offset: 15}
      - {id: DK1-12, offset: 22}
      - {id: DK1-13, offset: 30}
  - id: DK2
    chainage: DK15+680
    sources:
      - id: bore
        model: biased-tunnel
        activity: shield
        axisDepth: 26.5
        radius: 3
        volumeLossPct: {prior: 2, sd: 1}
        betaDeg: {prior: 34.7, sd: 4}
        thetaDeg: {prior: 45, sd: 25}
        gamma1Pct: {prior: 0.73, sd: 0.35}
        gamma3Pct: {prior: 0.29, sd: 0.12}
    points:
      - {id: DK2-01, offset: -30}
      - {id: DK2-02, offset: -22}
      - {id: DK2-03, offset: -15}
      - {id: DK2-04, offset: -10}
      - {id: DK2-05, offset: -6}
      - {id: DK2-06, offset: -3}
      - {id: DK2-07, offset: 0}
      - {id: DK2-08, offset: 3}
      - {id: DK2-09, offset: 6}
      - {id: DK2-10, offset: 10}
      - {id: DK2-11, offset: 15}
      - {id: DK2-12, offset: 22}
      - {id: DK2-13, offset: 30}
  - id: DK3
    chainage: DK15+740
    sources:
      - id: bore
        model: biased-tunnel
        activity: shield
        axisDepth: 21.4
        radius: 3
        volumeLossPct: {prior: 2, sd: 1}
        betaDeg: {prior: 35, sd: 4}
        thetaDeg: {prior: 12, sd: 25}
        gamma1Pct: {prior: 0.76, sd: 0.35}
        gamma3Pct: {prior: 0.21, sd: 0.12}
    points:
      - {id: DK3-01, offset: -30}
      - {id: DK3-02, offset: -22}
      - {id: DK3-03, offset: -15}
      - {id: DK3-04, offset: -10}
      - {id: DK3-05, offset: -6}
      - {id: DK3-06, offset: -3}
      - {id: DK3-07, offset: 0}
      - {id: DK3-08, offset: 3}
      - {id: DK3-09, offset: 6}
      - {id: DK3-10, offset: 10}
      - {id: DK3-11, offset: 15}
      - {id: DK3-12, offset: 22}
      - {id: DK3-13, offset: 30}
