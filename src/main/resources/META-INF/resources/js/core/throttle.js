// Keeps a busy site from flooding the page, and many pages from flooding the service.

const LEAST_REST = 800;

/**
 * Runs a task when asked, one run at a time. However often it is asked meanwhile, one more run follows. After each
 * run it rests for twice as long as that took, unless a person is waiting.
 * @param {() => Promise<void>} task
 * @returns {(urgent: boolean) => void}
 */
export function throttled(task) {
  let running = false;
  let restUntil = 0;
  let timer = 0;
  /** @type {{urgent: boolean} | null} */
  let wanted = null;

  const schedule = () => {
    if (running || !wanted) return;
    clearTimeout(timer);
    timer = setTimeout(run, wanted.urgent ? 0 : restUntil - performance.now());
  };
  const run = async () => {
    const start = performance.now();
    [running, wanted] = [true, null];
    try {
      await task();
    } finally {
      running = false;
      restUntil = performance.now() + Math.max(LEAST_REST, 2 * (performance.now() - start));
      schedule();
    }
  };
  return (urgent) => {
    wanted = { urgent: urgent || Boolean(wanted?.urgent) };
    schedule();
  };
}
