// The stream of changes, and whether it can be trusted.

import { url } from './api.js';

/** @typedef {{site: string | null, sections: string[], types: string[]}} Change */

/** Three heartbeats. A cut cable raises no error, so silence has to count as one. */
const SILENCE = 16_000;
/** The service ends every stream in time; reopening one is not an outage. */
const GRACE = 3_000;
const RETRY = 1_500;

export const live = {
  /** @type {'connecting' | 'current' | 'behind' | 'unavailable' | 'lost'} */
  state: 'connecting',
  lagSeconds: 0,
  /** @type {number | null} by the service's clock */
  heardAt: null,
};

let skew = 0;
/** @type {EventSource | null} */
let source = null;
/** @type {{silence?: number, grace?: number, retry?: number}} */
let timers = {};

/** The service's time, which a wall display's own clock may not keep. */
export function now() {
  return Date.now() + skew;
}

export function stopListening() {
  source?.close();
  Object.values(timers).forEach((timer) => clearTimeout(timer));
  timers = {};
}

/**
 * Follows one site's changes, or every site's, in place of what was followed before.
 * @param {string | undefined} site
 * @param {(change: Change | null) => void} onChange null when anything may have been missed
 * @param {() => void} onState
 */
export function listen(site, onChange, onState) {
  const lose = () => {
    live.state = 'lost';
    onState();
  };
  const fail = () => {
    source?.close();
    clearTimeout(timers.silence);
    timers.grace ??= setTimeout(lose, GRACE);
    timers.retry = setTimeout(open, RETRY);
  };
  const expectHeartbeat = () => {
    clearTimeout(timers.silence);
    timers.silence = setTimeout(fail, SILENCE);
  };
  const open = () => {
    expectHeartbeat();
    source = new EventSource(url(['events'], { site }));
    source.onerror = fail;
    source.onopen = () => onChange(null);
    source.addEventListener('change', (event) => onChange(JSON.parse(event.data)));
    source.addEventListener('heartbeat', (event) => {
      const beat = JSON.parse(event.data);
      clearTimeout(timers.grace);
      delete timers.grace;
      expectHeartbeat();
      skew = Date.parse(beat.time) - Date.now();
      Object.assign(live, { state: beat.history, lagSeconds: beat.lagSeconds, heardAt: now() });
      onState();
    });
  };
  stopListening();
  open();
}
