import { type Command, InvalidArgumentError, Option } from "commander";
import { listParameters } from "../design/parameters";
import { toCsv } from "../formats/csv";
import { parameterColumns } from "../formats/design-csv";
import { merge } from "./merge";
import { optimize } from "./optimize";
import {
  each,
  parseAxis,
  parseBand,
  parseBounds,
  parseCountUpTo,
  parseLimit,
  parseTarget,
  parseTolerance,
  parseWhole,
  readStudyFile,
} from "./plan-options";
import { sweep } from "./sweep";
import type { Shard } from "./sweep-folder";
import { tolerances } from "./tolerances";
import { MOST_JOBS } from "./task-pool";

const STUDY = 'the study, or "-" for standard input';
const OUTPUT = ["--output <file>", "write to a file instead of standard output"] as const;
const BAND = ["--band <from:to>", "the band of the metrics or the goal, in Hz", parseBand] as const;
const SEED = ["--seed <number>", "of the random choices", parseWhole] as const;
const CURVES = ["--curves", "add a column for each frequency"] as const;
const MOST_SHARDS = 100_000;

function parseShard(text: string): Shard {
  const [number, count] = text.split("/").map(Number);
  if (/^\d+\/\d+$/.test(text) && number >= 1 && number <= count && count <= MOST_SHARDS) return { number, count };
  throw new InvalidArgumentError(`Write i/n, such as 2/8, with i from 1 to n and n at most ${MOST_SHARDS}.`);
}

/** The commands that run a study's design plans. */
export function addDesignCommands(program: Command): void {
  program
    .command("parameters")
    .description("list the numbers of a study that can be varied, as CSV")
    .argument("<file>", STUDY)
    .action(async (file: string) => {
      process.stdout.write(toCsv(parameterColumns(listParameters(await readStudyFile(file)))));
    });

  program
    .command("optimize")
    .description("find the best design, or fit a measurement, and print it as a study")
    .argument("<file>", STUDY)
    .option("--vary <path=from:to>", "a parameter and its bounds, perhaps with :log; repeatable", each(parseBounds))
    .addOption(new Option("--maximize <metric>", "such as mean_tl_db").conflicts(["minimize", "target", "fit"]))
    .addOption(new Option("--minimize <metric>", "such as max_reflected_fraction").conflicts(["target", "fit"]))
    .addOption(new Option("--target <Hz:value,...>", "a curve to match").argParser(parseTarget).conflicts("fit"))
    .option("--curve <name>", "the curve that is to match the target")
    .option("--match <how>", "equal, at-least or at-most the target")
    .option("--fit <number>", "fit this of the study's measurements, counted from 0", parseWhole)
    .option(...BAND)
    .option("--limit <size=most>", "of length, width, height, depth or volume; repeatable", each(parseLimit))
    .option("--evaluations <number>", "the most designs to solve", parseWhole)
    .option(...SEED)
    .option("--json", "print the whole result as JSON")
    .option(...OUTPUT)
    .action(optimize);

  program
    .command("tolerances")
    .description("print the band that tolerances give round a curve, as CSV")
    .argument("<file>", STUDY)
    .option("--vary <path=amount>", "a parameter and its tolerance, perhaps in %; repeatable", each(parseTolerance))
    .option("--curve <name>", "such as il_db")
    .option("--samples <number>", "how many designs to draw", parseWhole)
    .option(...SEED)
    .option("--json", "print the whole result as JSON")
    .option(...OUTPUT)
    .action(tolerances);

  program
    .command("sweep")
    .description("solve a grid of designs on all cores, or go on with one, and print it as CSV")
    .argument("<source>", `${STUDY}, or the folder of a sweep`)
    .option("--vary <path=from:to:count>", "an axis, perhaps with :log, or path=a,b,c; repeatable", each(parseAxis))
    .option("--metric <name>", "a column, such as mean_tl_db; repeatable", each(String))
    .option("--curve <name>", "the curve to keep, such as il_db")
    .option(...BAND)
    .option("--folder <path>", "where results are kept (default: the study's file name with .sweep)")
    .option("--jobs <number>", "threads (default: one for each core)", parseCountUpTo(MOST_JOBS))
    .addOption(
      new Option("--shard <i/n>", "solve only the i-th of n shares, and print no table")
        .argParser(parseShard)
        .conflicts(["output", "curves", "slurm"]),
    )
    .addOption(
      new Option("--slurm <tasks>", "print a Slurm job-array script instead of solving")
        .argParser(parseCountUpTo(MOST_SHARDS))
        .conflicts("curves"),
    )
    .option(...CURVES)
    .option(...OUTPUT)
    .action(sweep);

  program
    .command("merge")
    .description("print the results of a sweep's shards as one CSV, or name those that are missing")
    .argument("<folders...>", "the folders of one sweep")
    .option("--partial", "print the table even if designs are missing")
    .option(...CURVES)
    .option(...OUTPUT)
    .action(merge);
}
