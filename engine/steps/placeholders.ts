import type { Recipe } from '../model/recipe.ts';
import { quoteText } from '../model/quote-text.ts';
import { comment, indented } from '../model/python-text.ts';
import { isTextStep } from '../model/steps/basic.ts';
import { isName, parse } from './parts/parsed.ts';

/** Python cannot run a recipe's JavaScript, so each function that a step names becomes one that says so. */
export function placeholders({ steps, functions = [] }: Recipe): string[] {
  const parts = steps.flatMap((step) => (!step.off && isTextStep(step) ? (parse(step)?.parts ?? []) : []));
  return functions
    .filter(({ name }) => parts.some((part) => isName(part, name)))
    .map(({ name, code, returns }) => {
      const advice = `Write ${name} in Python. It takes expressions, and gives one of the type ${returns}.`;
      const body = ['In the recipe, this is JavaScript:', ...code.trim().split(/\r?\n/)].map(comment);
      return `\ndef ${name}(*columns):\n${indented([...body, `raise NotImplementedError(${quoteText(advice)})`].join('\n'))}\n`;
    });
}
