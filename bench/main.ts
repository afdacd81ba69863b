import { cpus } from "node:os";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { chainSuite } from "./chain";
import { chamberSuite } from "./chamber";
import { exteriorSuite } from "./exterior";
import { foamSuite } from "./foam";
import { fieldSuite } from "./field";
import { modesSuite } from "./modes";
import { PeerError } from "./peer";
import { printProfile } from "./profile";
import { pulseSuite } from "./pulse";
import { radiationSuite } from "./radiation";
import { revolutionSuite } from "./revolution";
import { sparseSuite } from "./sparse";
import type { Suite } from "./suite";
import { sweepSuite } from "./sweep";

const SUITES: Suite[] = [
  chamberSuite,
  chainSuite,
  revolutionSuite,
  sparseSuite,
  modesSuite,
  pulseSuite,
  sweepSuite,
  fieldSuite,
  foamSuite,
  radiationSuite,
  exteriorSuite,
];

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above zero.");
  return Number(text);
}

const peerOptions = new Map(
  SUITES.map((suite) => [suite, new Option(`--${suite.name}-peer <command>`, suite.peerHelp)]),
);
const program = new Command("npm run bench --")
  .description("Times the solvers, beside other programs if their commands are given.")
  .addArgument(new Argument("[suites...]", "all if absent").choices(SUITES.map(({ name }) => name)))
  .option("--repeats <count>", "timed solves for each figure", count, 36)
  .option("--profile", "show where the time goes instead")
  .addOption(new Option("--probe <name>").hideHelp());
for (const [suite, option] of peerOptions) if (suite.peerHelp) program.addOption(option);
const { args } = program.parse();
const options = program.opts();

async function runSuite(suite: Suite, peer: string | undefined): Promise<void> {
  if (options.probe) return console.log(JSON.stringify(suite.probes[options.probe]()));
  console.log(`## ${suite.name}: ${cpus()[0]?.model.trim() ?? process.arch}, Node ${process.versions.node}\n`);
  if (options.profile) {
    for (const [title, workload] of Object.entries(suite.workloads)) await printProfile(title, workload);
  } else if (!(await suite.run({ repeats: options.repeats, peer }))) {
    process.exitCode = 1;
  }
}

try {
  for (const [suite, peerOption] of peerOptions) {
    if (args.length === 0 || args.includes(suite.name)) await runSuite(suite, options[peerOption.attributeName()]);
  }
} catch (error) {
  if (!(error instanceof PeerError)) throw error;
  program.error(error.message);
}
