/** Each helper holds its own mesh, and more gain little. */
const MOST = 8;

export const coreCount = (): number => Math.min(MOST, navigator.hardwareConcurrency || 1);
