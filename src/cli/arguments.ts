import path from "node:path";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import { UsageError } from "../files/errors.ts";
import { isLevels, isModuleName, type Options } from "../run/options.ts";

export interface Arguments {
  readonly paths: string[];
  readonly options: Options;
  readonly diff?: boolean;
  readonly write?: boolean;
  readonly check?: boolean;
  readonly statistics?: boolean;
  /** The shell command that runs the tests. */
  readonly test?: string;
  readonly testTimeout: number;
  readonly undo?: boolean;
  readonly reopen?: readonly string[];
  readonly list?: boolean;
  readonly explain?: string;
  readonly format?: "text" | "json" | "sarif" | "github" | "markdown";
}

function checked(test: (value: string) => boolean, hint: string): (value: string) => string {
  return (value) => {
    if (!test(value)) throw new InvalidArgumentError(hint);
    return value;
  };
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const names = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(",").map((name) => name.trim()),
];

function levels(value: string, earlier: string[] = []): string[] {
  if (!isLevels(names(value))) throw new InvalidArgumentError("The levels are safe, review and manual.");
  return names(value, earlier);
}

const moduleName = checked(isModuleName, "It must be a name such as package.module.");

const TEST_TIMEOUT = 1800;

const MODES = ["diff", "write", "check", "statistics", "kept", "reopen", "undo"];
const mode = (name: string, description: string): Option =>
  new Option(`--${name}`, description).conflicts(MODES.filter((other) => other !== name.split(" ")[0]));

const AFTER_HELP = `
In a terminal, with no --diff, --write or --check, classport opens a review and
writes what you accept. In a pipe it acts as --diff.

Exit status: 0 nothing is left to do, 1 findings remain or the tests fail,
2 an error.`;

function program(print: (text: string) => void): Command {
  return new Command("classport")
    .description("Moves Python 2 classes to Python 3, and names the lines where they will behave differently.")
    .argument("[paths...]", "files and folders (default: .); - reads standard input and prints the result")
    .addOption(mode("diff", "print a patch of the safe findings; write nothing"))
    .addOption(mode("write", "apply the safe findings, and list the rest"))
    .addOption(mode("check", "list the findings; write nothing"))
    .addOption(mode("statistics", "count the findings by transform, level and file; write nothing"))
    .option("--unsafe", "with --write and --diff: apply review findings too")
    .option(
      "--apply <what[=choice]>",
      "with --write and --diff: only this id, PATH:LINE or rule; can be repeated",
      repeated,
    )
    .option("--all", "also port what is not about classes")
    .addOption(
      new Option("--keep-2", "only edits after which the code runs on Python 2.7 as before").conflicts("drop2"),
    )
    .option("--drop-2", "also remove what was there for Python 2, such as six")
    .addOption(
      new Option("--test <command>", "run your tests on Python 3, and turn what fails into findings")
        .argParser(checked((value) => value.trim() !== "", "It must be a command."))
        .conflicts("undo"),
    )
    .option(
      "--test-timeout <seconds>",
      `stop one run of the tests after this long (default: ${TEST_TIMEOUT})`,
      checked((value) => Number(value) > 0, "It must be a number above 0."),
    )
    .option("--python <path>", "with --all: check imports against this interpreter's packages")
    .option("--library", "others use this code: keep old method names and re-exports")
    .option("--source-root <folder>", "imports also resolve from here; can be repeated", repeated)
    .addOption(
      new Option("--from <version>", "the Python whose behaviour is kept (default: detected)").choices(["2", "3"]),
    )
    .option("--only <names>", "run only these transforms or rules, as a,b/rule", names)
    .option("--skip <names>", "leave out these transforms or rules", names)
    .option("--level <levels>", "count only findings of these levels, as safe,review", levels)
    .option("--changed <revision>", "only files that differ from this git revision")
    .option("--exclude <glob>", "leave out files, as in .gitignore; can be repeated", repeated)
    .addOption(
      new Option("--format <format>", "the report on stdout").choices(["text", "json", "sarif", "github", "markdown"]),
    )
    .option("--transform <file>", "also run your own transform, .ts or .js", repeated)
    .option("--helpers <module>", "keep every generated helper once, in this module", moduleName)
    .option("--doc-helper <module>", "the same for the doc decorator alone", moduleName)
    .addOption(
      new Option("--doc-literals <form>", "what a literal __doc__ becomes").choices(["decorator", "docstring"]),
    )
    .option("--include-declined", "offer and apply findings that were declined in a review")
    .addOption(mode("kept", "list the findings that were kept as they are"))
    .addOption(mode("reopen <what>", "make a kept id, PATH:LINE or rule count again").argParser(repeated))
    .addOption(mode("undo", "restore the files of the last run that wrote"))
    .option("--list", "list the transforms")
    .option("--explain <name>", "explain a transform or a rule")
    .option(
      "--jobs <n>",
      "use at most this many threads",
      checked((value) => /^[1-9]\d*$/.test(value), "It must be a number from 1."),
    )
    .version(version)
    .addHelpText("after", AFTER_HELP)
    .configureOutput({
      writeOut: print,
      outputError: () => undefined,
      getOutHelpWidth: () => 80,
      getOutHasColors: () => false,
    })
    .exitOverride();
}

/** Returns nothing where `--help` or `--version` has been answered. */
export function readArguments(argv: readonly string[], print: (text: string) => void): Arguments | undefined {
  const command = program(print);
  try {
    command.parse(argv, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    throw new UsageError(error.message.replace(/^error: /, "").replace(/\n(?=\(Did)/, " "));
  }
  const { diff, write, check, statistics, kept, reopen, undo, list, explain, format, test, testTimeout, ...given } =
    command.opts();
  const { from, jobs, transform, sourceRoot, ...options } = given;
  const paths = command.args.length > 0 ? command.args : ["."];
  if (paths.includes("-") && paths.length > 1) throw new UsageError("- cannot be given together with other paths");
  if (paths.includes("-") && test) throw new UsageError("--test needs files, and cannot be given with -");
  if (options.apply && (!(write || diff) || paths.includes("-")))
    throw new UsageError("--apply needs files, and --write or --diff");
  const numbers = { from: from && Number(from), jobs: jobs && Number(jobs) };
  const [transforms, sourceRoots] = [transform, sourceRoot].map((files) =>
    files?.map((it: string) => path.resolve(it)),
  );
  const modes = { diff, write, check: check || kept, statistics, reopen, undo, list, explain, format };
  return {
    ...modes,
    test,
    testTimeout: Number(testTimeout ?? TEST_TIMEOUT),
    paths,
    options: { ...options, ...numbers, transforms, sourceRoots, onlyKept: kept },
  };
}
