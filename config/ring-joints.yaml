# New bores that pass over one jointed tunnel and under another. The tunnels and soils are those of the Hangzhou and
# Shanghai cases in docs/methods/ring-joints.md; the chainages, deviations, limits and points are examples.
id: crossings
name: Bores over and under jointed metro tunnels
timeZone: Asia/Shanghai
positive: down
noiseMm: 0.2
limits:
  settlementMm: 10
  heaveMm: 5
  curvatureRadius: 15000         # this and the next two are held against the fit, since no reading shows them
  jointOpeningMm: 1
  dislocationMm: 1
  silenceHours: 12

activities:
  - {id: upper-bore, type: drive, direction: increasing, plannedMPerDay: 8}
  - {id: lower-bore, type: drive, direction: increasing, plannedMPerDay: 8}

sections:
  - id: crossed-above
    chainage: K2+400             # of the new bore, where it crosses this tunnel
    tunnel:
      axisDepth: 19.4
      outerDiameter: 6.2
      from: -180                 # the first ring starts here, so put it on a joint
      to: 180
      soilModulusMPa: {prior: 30, sd: 10}
      beam: jointed
      foundation: winkler
      depthCorrection: true
      # The bolts give 6.5e7. Leave the key out to take that value as fixed.
      jointRotationStiffnessKNmPerRad: {prior: 65000000, sd: 25000000}
      lining:
        thickness: 0.35
        ringWidth: 1.2
        modulusMPa: 34500
        bolts: {count: 17, diameterMm: 30, lengthMm: 400, modulusMPa: 206000}
    sources:
      - id: bore
        model: over-crossing
        activity: upper-bore
        crossingAngleDeg: 80     # 90 is square
        axisDepth: 11.3
        radius: 3.17             # as dug
        liningOuterRadius: 3.1
        liningInnerRadius: 2.75
        unitWeightKNm3: 19.6
        lengthBefore: 46         # of the finished bore, on each side of the crossing
        lengthAfter: 53
    points:
      - {id: A-01, offset: -45}
      - {id: A-02, offset: -30.6}
      - {id: A-03, offset: -21}
      - {id: A-04, offset: -13.8}
      - {id: A-05, offset: -9}
      - {id: A-06, offset: -4.2}
      - {id: A-07, offset: 0.6}
      - {id: A-08, offset: 4.2}
      - {id: A-09, offset: 9}
      - {id: A-10, offset: 13.8}
      - {id: A-11, offset: 21}
      - {id: A-12, offset: 30.6}
      - {id: A-13, offset: 45}

  - id: crossed-below
    chainage: K7+150
    ground: soft-clay
    tunnel:
      axisDepth: 17.1
      outerDiameter: 6.2
      from: -180
      to: 180
      soilModulusMPa: 20.5
      soilPoisson: 0.26
      beam: jointed
      foundation: winkler
      depthCorrection: true
      jointShearStiffnessKNPerM: {prior: 2200000, sd: 800000}
      lining:
        thickness: 0.35
        ringWidth: 1.2
        modulusMPa: 34500
        bolts: {count: 17, diameterMm: 30, lengthMm: 400, modulusMPa: 206000}
    sources:
      - id: bore
        model: under-crossing
        activity: lower-bore
        crossingAngleDeg: 75
        axisDepth: 25.1
        radius: 3.17
        volumeLossPct: {prior: 0.25, sd: 0.15}
    points:
      - {id: B-01, offset: -45}
      - {id: B-02, offset: -30.6}
      - {id: B-03, offset: -21}
      - {id: B-04, offset: -13.8}
      - {id: B-05, offset: -9}
      - {id: B-06, offset: -4.2}
      - {id: B-07, offset: 0.6}
      - {id: B-08, offset: 4.2}
      - {id: B-09, offset: 9}
      - {id: B-10, offset: 13.8}
      - {id: B-11, offset: 21}
      - {id: B-12, offset: 30.6}
      - {id: B-13, offset: 45}
