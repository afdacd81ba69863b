import { Command, InvalidArgumentError, Option } from "commander";
import { description, version } from "../../package.json";
import { studyJsonSchema } from "../formats/json-schema";
import { quote, suggestChoice } from "../studies/wording";
import { REFERENCE_CASES } from "../validation/cases";
import { addDesignCommands } from "./design-commands";
import { badInput } from "./errors";
import { addImportCommand } from "./import";
import { addListenCommand } from "./listen";
import { parseCountUpTo } from "./plan-options";
import { run } from "./run";
import { DEFAULT_HOST, DEFAULT_PORT, serve, type ServeOptions } from "./serve";
import { TABLES } from "./tables";
import { MOST_JOBS } from "./task-pool";
import { report } from "./terminal";
import { validate } from "./validate";

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 65535.");
}

function parseAccuracy(text: string): number {
  const value = Number(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError("Give a number, such as 0.01.");
  return value;
}

function parseFrequency(text: string): number {
  if (Number(text) >= 0.01 && Number(text) <= 1e6) return Number(text);
  throw new InvalidArgumentError("Give a frequency in Hz, from 0.01 to 1000000.");
}

function unknownCommand(word: string, program: Command): Error {
  const commands = program.commands.map((command) => command.name());
  const cure = /\.json$/i.test(word) ? `To solve a study: sordino run ${word}` : suggestChoice(word, commands);
  return badInput(`Unknown command ${quote(word)}. ${cure}`);
}

/** The commands and their options. `webRoot` is the folder of the built app. */
export function createProgram(webRoot: string): Command {
  const program = new Command("sordino")
    .description(`${description}\nWith no command, serves the app and prints its address.`)
    .version(version, "--version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        text
          .trimEnd()
          .split("\n")
          .forEach((line) => report(line)),
    });

  program
    .command("run")
    .description("solve a study and print its curves as CSV")
    .argument("<file>", 'the study or a link to it, or "-" for standard input')
    .option("--json", "print the whole result as JSON")
    .option("--output <file>", "write to a file instead of standard output")
    .option("--method <name>", "override the study's solver.method")
    .option("--accuracy <number>", "override the study's accuracy", parseAccuracy)
    .addOption(new Option("--table <name>", "what to print (default: the study's main table)").choices(TABLES))
    .addOption(
      new Option("--scattering <Hz>", "print the scattering matrix at this frequency")
        .argParser(parseFrequency)
        .conflicts("table"),
    )
    .addOption(
      new Option("--vtk <file>", "write the field, or the sensitivity table, to a VTK file instead").conflicts([
        "scattering",
        "json",
        "output",
      ]),
    )
    .option("--frequency <Hz>", "the frequency of the field that --vtk writes", parseFrequency)
    .option(
      "--jobs <number>",
      "threads for a body in open space (default: one for each core)",
      parseCountUpTo(MOST_JOBS),
    )
    .action(run);

  addImportCommand(program);
  addDesignCommands(program);
  addListenCommand(program);

  program
    .command("validate")
    .description("solve the reference cases and compare")
    .argument("[prefix]", "only the cases whose id starts with this")
    .option("--json", "print a list of { id, passed, error, tolerance }")
    .action((prefix: string | undefined, options: { json?: boolean }) => {
      process.exitCode = validate(REFERENCE_CASES, prefix ?? "", options);
    });

  program
    .command("schema")
    .description("print the JSON Schema of study files")
    // Indented, it would overflow the megabyte in which Node gathers a child's output.
    .action(() => console.log(JSON.stringify(studyJsonSchema())));

  // Set last, since commands inherit what was set before they were added.
  return program
    .option("--port <number>", `serve on this port (default: the first free one from ${DEFAULT_PORT})`, parsePort)
    .option("--host <address>", "serve on this address", DEFAULT_HOST)
    .hook("preSubcommand", (_, command) => {
      const stray = ["port", "host"].find((option) => program.getOptionValueSource(option) === "cli");
      if (stray) throw badInput(`--${stray} is for serving the app, not for "${command.name()}". Leave it out.`);
    })
    .allowExcessArguments()
    .action((options: ServeOptions) => {
      if (program.args.length) throw unknownCommand(program.args[0], program);
      return serve(webRoot, options);
    });
}
