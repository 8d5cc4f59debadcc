// Shortens the names under which a binary imports its glue. Each ends in a hash, which gzip cannot pack.

const HASHED = /\b(__wbg_\w+_)[0-9a-f]{16}\b/g;

/**
 * Gives the text of the module and that of its glue, with a number in place of each hash.
 *
 * @type {(module: string, glue: string) => [string, string]}
 */
export function numberImports(module, glue) {
  const numbers = new Map();
  const numbered = (name, stem) => stem + (numbers.get(name) ?? numbers.set(name, numbers.size).get(name));
  return [module.replace(/\(import "[^"]*" "[^"]*"/g, (it) => it.replace(HASHED, numbered)), glue.replace(HASHED, numbered)];
}
