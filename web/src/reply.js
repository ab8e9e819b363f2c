// Unwraps the core's answer, for the JavaScript API and for the command.
import { refusal } from './sources.js';

/** Gives a reply's result, or throws its refusal. @param {string} reply */
export function resultOf(reply) {
  const { error, result } = JSON.parse(reply);
  if (!error) return result;
  const known = Object.entries(error).filter(([key]) => ['matrix', 'line', 'column', 'choices'].includes(key));
  throw refusal(error.code, error.message, Object.fromEntries(known));
}
