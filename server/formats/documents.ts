import { CORE_SCHEMA, dump, load, YAMLException } from 'js-yaml';
import { FormatError } from './format-error.ts';
import { decodeText, decodeUnicode, lineAt } from './text.ts';

export type Fields = Record<string, unknown>;

export function parseJson(bytes: Buffer): unknown {
  const text = decodeUnicode(bytes);
  if (text.trim() === '') throw new FormatError('it is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const where = position ? ` (line ${lineAt(text, Number(position))})` : '';
    throw new FormatError(`it is not valid JSON${where}`);
  }
}

/** Dates stay text, and of two equal keys the last wins. */
export function parseYaml(bytes: Buffer): unknown {
  try {
    return load(decodeUnicode(bytes), { schema: CORE_SCHEMA, json: true });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = (error.mark as YAMLException['mark'] | undefined)?.line;
    const where = line === undefined ? '' : ` (line ${line + 1})`;
    throw new FormatError(`it is not valid YAML: ${error.reason}${where}`);
  }
}

export function writeYaml(value: unknown): string {
  return `---\n${dump(value, { lineWidth: -1, noRefs: true, quotingType: '"', skipInvalid: true })}`;
}

/** Sections and their keys. Section names keep their case; keys are lower case. */
export function parseIni(bytes: Buffer): Map<string, Map<string, string>> {
  let section = new Map<string, string>();
  const sections = new Map([['', section]]);

  for (const line of decodeText(bytes).split(/[\r\n]+/)) {
    const name = /^\s*\[(.+?)\]/.exec(line)?.[1];
    const [, key, value] = /^\s*([^#;=:\s][^=:]*)[=:](.*)$/.exec(line) ?? [];
    if (name) {
      section = sections.get(name) ?? new Map<string, string>();
      sections.set(name, section);
    } else if (key && value !== undefined) {
      section.set(key.trim().toLowerCase(), value.trim());
    }
  }
  return sections;
}

// Other programs' files grow and lose fields between versions, so they are read leniently.

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Text that is not empty; a number counts as its digits. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value);
  return (typeof value === 'string' && value.replaceAll('\0', '')) || undefined;
}
