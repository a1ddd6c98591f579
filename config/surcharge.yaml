# A river filled in above a metro tunnel. The geometry, soil and stiffness are those of the published case in
# docs/methods/surcharge.md; the deviations, limits and points are examples.
id: river-fill
name: River fill above a metro tunnel
timeZone: Asia/Shanghai
positive: down
noiseMm: 0.3
ground: soft-clay                # much of the settlement comes after the load
limits: {settlementMm: 40, heaveMm: 10, rateMmPerDay: 3, curvatureRadius: 7000, silenceHours: 36}

activities:
  # Report progress as the fraction of the fill's height that is in place.
  - {id: filling, type: load, plannedFractionPerDay: 0.05}

sections:
  - id: up-line
    tunnel:
      axisDepth: 8.1
      outerDiameter: 6.2
      from: -180                 # both ends are free, so keep them far from the load
      to: 180
      soilModulusMPa: {prior: 9, sd: 3}
      soilPoisson: 0.32
      beam: euler
      foundation: pasternak
      bendingStiffnessKNm2: {prior: 108700000, sd: 40000000}
    sources:
      - id: fill
        model: surcharge
        activity: filling
        offset: 0                # of the fill's centre, along the tunnel
        distance: 0              # and across it
        length: 24               # along the tunnel
        width: 200
        # 4.5 m of fill at 17 kN/m³. Readings hardly tell a heavier fill from a softer soil, so keep this prior narrow.
        pressureKPa: {prior: 76.5, sd: 4}
    points:
      - {id: UP-01, offset: -60}
      - {id: UP-02, offset: -45}
      - {id: UP-03, offset: -32}
      - {id: UP-04, offset: -22}
      - {id: UP-05, offset: -14}
      - {id: UP-06, offset: -7}
      - {id: UP-07, offset: 0}
      - {id: UP-08, offset: 7}
      - {id: UP-09, offset: 14}
      - {id: UP-10, offset: 22}
      - {id: UP-11, offset: 32}
      - {id: UP-12, offset: 45}
      - {id: UP-13, offset: 60}
