import { type Exercise, exampleSchema, questionSchema, ruleLine, ruleSchema } from '@docgrade/contract';
import { z } from 'zod';
import { definitionsOf } from './definitions.ts';

const addedTestSchema = z.object({
  id: z.string(),
  example: exampleSchema,
  /** The exercise's functions and classes that it names. */
  needs: z.array(z.string()),
});
export type AddedTest = z.infer<typeof addedTestSchema>;

/** What staff have changed in docgrade. It is kept apart from the file's exercise, and so outlasts a re-import. */
export const editsSchema = z.object({
  rules: z.array(ruleSchema).optional(),
  reference: z.string().optional(),
  weights: z.array(questionSchema).optional(),
  tests: z.array(addedTestSchema).optional(),
});
export type Edits = z.infer<typeof editsSchema>;

/** An edit about a function that the file has since lost would fail every answer, so it is left out, with a warning. */
export function withEdits(source: Exercise, { rules, reference, weights = [], tests = [] }: Edits): Exercise {
  const edited = { ...source, reference: reference ?? source.reference };
  const known = [...definitionsOf(edited), ...source.rules.map(({ scope }) => scope)];
  const warnings = [...source.warnings];
  function applies(what: string, needs: string[]): boolean {
    const lost = needs.find((name) => !known.includes(name));
    if (lost)
      warnings.push(`Staff added ${what}, which is left out: the exercise no longer has \`${lost}\`.`);
    return !lost;
  }
  const added = tests.filter(({ example, needs }) =>
    applies(`the hidden test \`${example.source.trim()}\``, needs),
  );
  return {
    ...edited,
    rules:
      rules?.filter((rule) => applies(`the rule "${ruleLine(rule)}"`, rule.scope ? [rule.scope] : [])) ??
      source.rules,
    weights: [...source.weights.filter(({ name }) => !weights.some((set) => set.name === name)), ...weights],
    hidden: [...source.hidden, ...added.map(({ example }) => ({ name: '', examples: [example] }))],
    warnings,
  };
}
