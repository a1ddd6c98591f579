// The shapes that the API answers with (docs/api.md), as far as the dashboard reads them.

/**
 * @template T
 * @typedef {{items: T[], next: string | null}} List
 */

/**
 * @typedef {{value: number, low: number, high: number}} Estimate
 * @typedef {'yellow' | 'orange' | 'red'} Level
 * @typedef {Record<Level, number>} Levels
 * @typedef {{level: Level, confirmedLevel: Level | null}} Graded
 * @typedef {Record<string, number | null>} Limits
 * @typedef {{name: string | null, roles: string[], authentication: string, logout: string | null, version: string}} Me
 */

/**
 * @typedef {{id: string, name: string, timeZone: string, sections: number, points: number, level: Level | null,
 *   incidents: {confirmed: Levels, unconfirmed: Levels}, alarms: Levels, archived: Audit | null}} SiteSummary
 * @typedef {{site: string, asOf: string, action: 'archive' | 'restore' | 'export' | 'remove', by: string | null,
 *   note: string}} Audit
 * @typedef {{id: string, name: string, timeZone: string, positive: string, revision: string, limits: Limits,
 *   activities: {id: string, type: string}[], sections: Section[], drivesInPlan: string[],
 *   horizonDays: number[], warnings: string[],
 *   definition: {plans?: {id: string}[], buildings?: unknown[],
 *   sections?: {id: string, sources?: Record<string, unknown>[]}[]}}} Site
 * @typedef {{id: string, chainage: number | null, existingTunnel: boolean, limits: Limits, sources: Source[],
 *   points: Point[]}} Section
 * @typedef {{id: string, model: string, activity: string | null, chainage: number}} Source
 * @typedef {{id: string, kind: string, offset: number | null, depth: number, unit: string, limits: Limits,
 *   inService: boolean}} Point
 * @typedef {{revision: string, asOf: string, by: string | null}} Revision
 */

/**
 * @typedef {{asOf: string, chainage: number | null, fraction: number | null}} Progress
 * @typedef {{id: string, type: string, direction: number, progress: Progress | null,
 *   progressBefore?: Progress | null}} Activity
 * @typedef {{id: string, chainage: number | null, lastReadingAt: string | null, fit: Fit | null,
 *   forecast: Forecast | null, level: Level | null, alarm: Alarm | null, alarms: number}} SectionState
 * @typedef {{lastReadingAt: string | null, activities: Activity[], sections: SectionState[], alarms: Alarm[],
 *   incidents: Incident[], advice: string[]}} Overview
 * @typedef {{point: string, readings: number, minMm: number | null, maxMm: number | null, asOf: string | null,
 *   settlementMm: number | null, changeMm: number | null}} PointDay
 * @typedef {Omit<Overview, 'sections'> & {date: string, from: string, to: string, alarmEvents: Alarm[],
 *   endedIncidents: Incident[], actions: Action[], sections: (SectionState & {points: PointDay[]})[]}} Report
 */

/**
 * @typedef {Estimate & {source: string, name: string, basis: 'data' | 'prior' | 'fixed', prior: Estimate | null}} Parameter
 * @typedef {{source: string, facePast: number | null, fraction: number | null, developed: number | null,
 *   priorFrom: string[]}} SourceState
 * @typedef {{asOf: string, status: string, readings: number, outliers: number, rmseMm: number | null,
 *   noiseMm: number | null, warnings: string[], advice: string[], parameters: Parameter[],
 *   correlations: {first: string, second: string, value: number}[],
 *   symmetric: {rmseMm: number, biasSupported: boolean} | null, sources: SourceState[],
 *   residuals?: {point: string, reading: number, fitted: number, outlier: boolean}[],
 *   siteRevision: string, version: string}} Fit
 */

/**
 * @typedef {Estimate & {point: string}} AtPoint
 * @typedef {{offset: number[], value: number[], low: number[], high: number[]}} Profile
 * @typedef {'maxHeaveMm' | 'minCurvatureRadius' | 'maxMomentKNm' | 'maxShearKN' | 'maxJointOpeningMm'
 *   | 'maxDislocationMm'} Peak
 * @typedef {{maxSettlementMm: Estimate, maxOffset: Estimate, maxSlopeMmPerM: Estimate, points?: AtPoint[],
 *   exceedanceProbability?: number, profiles?: Record<string, Profile>, peakOffsets?: Record<string, Estimate>}
 *   & Partial<Record<Peak, Estimate>>} Shape
 * @typedef {{days: number, readings: number, errorMm: number, noChangeErrorMm: number, coverage: number}} Score
 * @typedef {{asOf: string, method: string, current: Shape | null, final: Shape | null,
 *   horizons?: {days: number, points: AtPoint[]}[], score: Score[], warnings: string[],
 *   easing?: {belowMmPerDay: number} & Record<'expected' | 'earliest' | 'latest', string | null>}} Forecast
 * @typedef {{point: string, limit: Levels | null, heave: Levels | null, stage: Levels | null,
 *   expected: {low: number, high: number} | null}} Thresholds
 */

/**
 * @typedef {{point: string, asOf: string, value: number, unit: string | null, settlementMm: number, status: string,
 *   receivedAt: string}} Reading
 * @typedef {{site: string, section: string | null, point: string | null, id: string, sequence: number, asOf: string,
 *   rule: string, quantity: string, level: Level, state: string, confirmed: boolean, message: string,
 *   raisedAt: string, publishedAt: string, acknowledged: boolean, shelvedUntil: string | null, by: string | null,
 *   note: string | null, confirmedLevel: Level | null, incident: string, building?: string}} Alarm
 * @typedef {{section: string, point: string, asOf: string, settlementMm: number, unit: string, limit: number | null,
 *   previousAsOf: string | null, changeMm: number | null}} Latest
 * @typedef {Graded & {id: string, site: string, title: string, active: boolean, pages: boolean, sections: string[],
 *   raisedAt: string, asOf: string, alarms: Alarm[], readings: Latest[]}} Incident
 * @typedef {{limit: string, checked: boolean, how: string}} Check
 * @typedef {{alarm: Alarm, effect: 'ends' | 'eases' | 'judged-again', reason: string}} AlarmChange
 * @typedef {{action: string, time: string, by: string, note: string, point?: string}} Action
 * @typedef {{site: string | null, asOf: string, code: string, reason: string, original: string,
 *   origin: {source: string, partition: number | null, offset: number | null}}} Rejected
 * @typedef {{site: string, point: string, asOf: string, value: number, unit: string | null}} Held
 * @typedef {{taken: number, missing: number, refused: number, refusals: {row: number, reason: string}[],
 *   notes: string[], warnings: string[], from: string | null, to: string | null, sample: Sample[]}} Import
 * @typedef {{time: string, point?: string, value?: number, unit?: string | null, settlementMm?: number | null,
 *   activity?: string, chainage?: number | null, fraction?: number | null}} Sample
 */

/**
 * @typedef {{me: Me, sites: SiteSummary[], query: URLSearchParams}} Context what every view is given
 * @typedef {{title: string, content: import('./dom.js').Content}} Page what it answers
 */

export {};
