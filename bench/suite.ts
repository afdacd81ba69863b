export interface Settings {
  /** How many times each of our solves is timed. */
  repeats: number;
  /** The command that runs the suite's peer, if the user has one. */
  peer?: string;
}

/** One piece of work and its report. A new suite is one file, and a line in `SUITES`. */
export interface Suite {
  name: string;
  /** The help of its `--<name>-peer` option, if it has a peer. */
  peerHelp?: string;
  /** Prints the figures. False if a result was inaccurate, so that its time means nothing. */
  run(settings: Settings): boolean | Promise<boolean>;
  /** What `--profile` samples. */
  workloads: Record<string, Workload>;
  /** Measurements that need a process of their own; see `inFreshProcess`. */
  probes: Record<string, () => number[]>;
}

/** Sets up round number `round`, and returns the work that is measured. */
export type Workload<T = unknown> = (round: number) => () => T;
