import { type Argument, Command, type Option } from 'commander';
import { objectOf } from './json-schema.ts';
import type { Schema } from './schema-breaks.ts';
import type { Part } from './surface.ts';

/** The entry file runs its program and exports nothing, so the program is caught as it is about to parse. */
async function loadProgram(): Promise<Command> {
  const { parseAsync } = Command.prototype;
  try {
    return await new Promise((resolve, reject) => {
      Command.prototype.parseAsync = async function () {
        resolve(this);
        return this;
      };
      import('../../apps/cli/src/main.ts').catch(reject);
    });
  } finally {
    Command.prototype.parseAsync = parseAsync;
  }
}

function takenBy({ argChoices, variadic, defaultValue }: Argument | Option, types: string[]): Schema {
  return {
    type: [...types, ...(variadic ? ['array'] : [])],
    ...(argChoices && { enum: argChoices }),
    ...(defaultValue !== undefined && { default: defaultValue }),
  };
}

function usageOf({ options, registeredArguments }: Command): Schema {
  const places = registeredArguments.map((argument, index) => ({ argument, name: `argument ${index + 1}` }));
  const flags = options.flatMap((option) => {
    const types = option.required ? ['string'] : option.optional ? ['boolean', 'string'] : ['boolean'];
    return [option.long, option.short].filter(Boolean).map((flag) => [flag, takenBy(option, types)]);
  });
  const conflicts = options.flatMap((option) =>
    options
      .filter((other) => option.conflictsWith.includes(other.attributeName()))
      .map((other) => [option.long, other.long].sort()),
  );
  const required = [
    ...places.filter(({ argument }) => argument.required).map(({ name }) => name),
    ...options.filter(({ mandatory }) => mandatory).map(({ long }) => long),
  ];
  const fields = [...places.map(({ argument, name }) => [name, takenBy(argument, ['string'])]), ...flags];
  return { ...objectOf(fields, required), conflicts };
}

export async function readCommands(): Promise<Part> {
  const entries = (command: Command, parent: string[]) =>
    [command.name(), ...command.aliases()].flatMap((name) => [
      [[...parent, name].join(' '), { accepts: usageOf(command) }],
      ...command.commands.flatMap((child) => entries(child, [...parent, name])),
    ]);
  return Object.fromEntries(entries(await loadProgram(), []));
}
