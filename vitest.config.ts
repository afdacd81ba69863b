import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const LONGEST = /[\\/](examples|install|editing|access)\.test\.ts$/;

/** Short files can take longest. Started last, they would leave the other cores idle. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

/** These change what other files would share: the app's stores, or a solver that they replace by a spy. */
const ISOLATED = ["test/app/**/*.test.{ts,tsx}", "test/studies/modes/{completeness,optimum}.test.ts"];

// Command-line, package and browser tests run against dist, which `npm test` brings up to date first.
export default defineConfig({
  test: {
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.{ts,tsx}"],
          exclude: ["test/browser/**", ...ISOLATED],
          // The core keeps no state that changes a result, so files can share its modules and their compiled code.
          isolate: false,
          // By default one core is left idle, which is half of a small machine.
          maxWorkers: "100%",
          testTimeout: 120_000,
        },
      },
      {
        test: {
          name: "isolated",
          include: ISOLATED,
          maxWorkers: "100%",
          testTimeout: 120_000,
        },
      },
      {
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          globalSetup: ["test/browser/global-setup.ts"],
          // Software WebGL takes every core, so these run after the rest and only two files at a time.
          sequence: { groupOrder: 1 },
          maxWorkers: 2,
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
});
