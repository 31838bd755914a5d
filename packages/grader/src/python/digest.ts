import { createHash } from 'node:crypto';
import { BLOCK_FIELDS, isNode, isProse, type Node, stringValue } from './tree.ts';

/** Editors trim and re-indent the lines of a long string, and a copied page loses their indentation. */
function looseString(text: string): string {
  if (!text.includes('\n')) return text;
  const lines = text.split('\n').map((line) => line.trim().replace(/\s+/g, ' '));
  return lines.filter(Boolean).join('\n');
}

function canonical(value: unknown, omitted: string[] = []): string {
  if (Array.isArray(value)) {
    const items = value.filter((item) => !(isNode(item) && isProse(item)));
    return items.map((item) => canonical(item)).join();
  }
  if (!isNode(value)) return JSON.stringify(value);
  const text = stringValue(value);
  if (text !== null) return `str${JSON.stringify(looseString(text))}`;
  const fields = Object.keys(value).filter((field) => field !== 'at' && !omitted.includes(field));
  return `(${fields.map((field) => `${field}=${canonical(value[field])}`).join(' ')})`;
}

const hash = (text: string) => createHash('sha256').update(text).digest('base64url').slice(0, 16);

/** Equal for code that differs only in layout, quotes, comments and docstrings. */
export function digest(node: Node): string {
  return hash(canonical(node));
}

/** The digest of a statement without the statements inside it, within the definitions named by `path`. */
export function headerDigest(statement: Node, path: string): string {
  return hash(path + canonical(statement, BLOCK_FIELDS));
}
