# A pit dug and dewatered above a metro tunnel. The soil is that of the published case in
# docs/methods/excavation.md; the pit, wells, deviations, limits and points are examples.
id: basement-pit
name: Dewatered pit above a metro tunnel
timeZone: Asia/Shanghai
positive: down
noiseMm: 0.3
limits: {settlementMm: 10, heaveMm: 10, rateMmPerDay: 2, curvatureRadius: 15000, silenceHours: 24}

activities:
  # Digging lifts the tunnel and pumping lowers it. Report each on its own, so that the fit can tell them apart.
  - {id: digging, type: load}    # fraction: depth reached over final depth
  - {id: pumping, type: load}    # fraction: drawdown reached over final drawdown

sections:
  - id: down-line
    tunnel:
      axisDepth: 20
      outerDiameter: 6.2
      from: -180
      to: 180
      soilModulusMPa: {prior: 83.57, sd: 25}
      soilPoisson: 0.28
      beam: euler
      foundation: kerr
      bendingStiffnessKNm2: 78000000
    sources:
      - id: pit
        model: excavation
        activity: digging
        offset: 0
        distance: 8              # from the tunnel's axis to the pit's centre
        length: 30               # along the tunnel
        width: 20
        depth: 11
        unitWeightKNm3: 18.2
        k0: 0.6
        wallRelease: {prior: 0.3, sd: 0.15}   # the share of the earth pressure that the struts do not take over
      - id: wells
        model: dewatering
        activity: pumping
        wells:
          - {offset: -18, distance: -5}
          - {offset: -18, distance: 21}
          - {offset: 18, distance: -5}
          - {offset: 18, distance: 21}
        wellRadius: 0.3
        drawdown: {prior: 12, sd: 2}
        aquiferThickness: 30
        waterTableDepth: 1
        permeabilityMPerDay: 0.138
        unitWeightKNm3: 18.2
        saturatedUnitWeightKNm3: 20.3
    points:
      - {id: DN-01, offset: -65}
      - {id: DN-02, offset: -48}
      - {id: DN-03, offset: -36}
      - {id: DN-04, offset: -26}
      - {id: DN-05, offset: -18}
      - {id: DN-06, offset: -11}
      - {id: DN-07, offset: -5}
      - {id: DN-08, offset: 0}
      - {id: DN-09, offset: 5}
      - {id: DN-10, offset: 11}
      - {id: DN-11, offset: 18}
      - {id: DN-12, offset: 26}
      - {id: DN-13, offset: 36}
      - {id: DN-14, offset: 48}
      - {id: DN-15, offset: 65}
