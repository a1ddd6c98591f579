# A new bore that passes under a depot tunnel at a shallow angle. The geometry and soil are those of the Nanning
# case in docs/methods/oblique-crossing.md; the chainage, deviations, limits and points are examples.
id: depot-crossing
name: Oblique crossing under a depot tunnel
timeZone: Asia/Shanghai
positive: down
noiseMm: 0.3
limits: {settlementMm: 25, heaveMm: 5, rateMmPerDay: 3, curvatureRadius: 8000, silenceHours: 12}

activities:
  - {id: left, type: drive, direction: increasing, plannedMPerDay: 6}

sections:
  - id: depot-line
    chainage: K1+250             # of the new bore, where it crosses the depot tunnel
    tunnel:
      axisDepth: 16.66
      outerDiameter: 6
      soilModulusMPa: 14         # between the two tunnels
      lining: {thickness: 0.3, modulusMPa: 34500}
      # Where the ground above differs, list it from the surface down:
      # cover: [{thickness: 3, modulusMPa: 6}, {thickness: 5, modulusMPa: 10}]
    sources:
      - id: left
        model: oblique-crossing
        activity: left
        crossingAngleDeg: 23.2   # 90 is square
        axisDepth: 24.92
        radius: 3
        volumeLossPct: {prior: 0.77, sd: 0.3}
        widthFactor: {prior: 0.5, sd: 0.1}
        depthExponent: 0.5
        treatmentFactor: 1       # below 1 where grouting has cut the ground loss
    points:
      - {id: D-01, offset: -50}
      - {id: D-02, offset: -36}
      - {id: D-03, offset: -26}
      - {id: D-04, offset: -18}
      - {id: D-05, offset: -12}
      - {id: D-06, offset: -6}
      - {id: D-07, offset: 0}
      - {id: D-08, offset: 6}
      - {id: D-09, offset: 12}
      - {id: D-10, offset: 18}
      - {id: D-11, offset: 26}
      - {id: D-12, offset: 36}
      - {id: D-13, offset: 50}
