/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';

interface Visitor {
  open?(tag: string, attribute: (name: string) => string | undefined, parent: string | undefined): void;
  text?(text: string, path: readonly string[]): void;
  close?(tag: string): void;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Names lose their namespace prefix, which differs between the programs that write workbooks. */
export function walkXml(xml: string, visitor: Visitor): void {
  if (!xml) return;
  const path: string[] = [];
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) => {
    const attribute = (wanted: string) => {
      const found = Object.entries(attributes()).find(([key]) => localName(key) === wanted);
      return found && decode(found[1]);
    };
    visitor.open?.(localName(name), attribute, path.at(-1));
    path.push(localName(name));
  });
  parser.on('text', (text, decode) => visitor.text?.(decode(text), path));
  parser.on('closeTag', (name) => {
    path.pop();
    visitor.close?.(localName(name));
  });
  parser.parse(xml);
}
