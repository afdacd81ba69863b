/** A passive body's sound cannot come back this many times louder than it has been. Beats make it less. */
const REBOUND = 1.6;
/** Of the loudest, under which a rebound does not matter. */
const FAINT = 1e-3;

/**
 * Tells, step by step, whether a march is still sound. The sources end at step `quiet`, and sound crosses the body in
 * `crossing` steps. If `mayClimb`, the pressure may rightly rise at a steady rate, so only its changes are judged.
 */
export function growthWatch(
  quiet: number,
  crossing: number,
  mayClimb: boolean,
): (step: number, pressures: Float64Array) => boolean {
  let [loudest, quietest, level, length] = [0, Infinity, 0, 4 * crossing];
  let end = quiet + length;
  let before: Float64Array | undefined;
  return (step, pressures) => {
    before ??= new Float64Array(pressures.length);
    let square = 0;
    for (let i = 0; i < pressures.length; i++) square += (pressures[i] - before[i]) ** 2;
    if (mayClimb) before.set(pressures);
    level = Math.max(level, Math.sqrt(square));
    if (step >= end) {
      [loudest, quietest] = [Math.max(loudest, level), Math.min(quietest, level)];
      // Ever longer windows span ever slower beats.
      length *= 1.1;
      [level, end] = [0, step + length];
    }
    return Number.isFinite(square) && level <= Math.max(REBOUND * quietest, FAINT * loudest);
  };
}
