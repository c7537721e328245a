// The API reference, from the declarations and doc comments behind the package's entry points.
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parsers } from 'prettier/plugins/typescript';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const oneLine = (text) =>
  text
    .replace(/\s+/g, ' ')
    .replace(/([([]) /g, '$1')
    .replace(/,? ([)\]])/g, '$1')
    .trim();

async function parsed(path) {
  const text = readFileSync(path, 'utf8');
  const { body, comments } = await parsers.typescript.parse(text, { filepath: path });
  const docOf = ({ range: [start] }) => {
    const comment = comments.find(
      ({ type, range }) => type === 'Block' && range[1] <= start && text.slice(range[1], start).trim() === '',
    );
    return oneLine(comment?.value.replace(/^\s*\*/gm, '') ?? '');
  };
  return { path, body, docOf };
}

function parameterOf(node) {
  if (node.type === 'AssignmentPattern') return `${parameterOf(node.left).replace(/\?$/, '')}?`;
  if (node.type === 'RestElement') return `...${node.argument.name}`;
  if (node.type === 'ObjectPattern') return `{ ${node.properties.map(({ key }) => key?.name ?? '…').join(', ')} }`;
  return node.name + (node.optional ? '?' : '');
}

const callOf = (node) => (node?.params ? `(${node.params.map(parameterOf).join(', ')})` : '');

/** The description that a `module()` has as its second argument. */
function descriptionOf(node) {
  const textOf = (part) =>
    part?.type === 'BinaryExpression'
      ? textOf(part.left) + textOf(part.right)
      : typeof part?.value === 'string'
        ? part.value
        : '';
  const call = node?.type === 'ArrowFunctionExpression' ? node.body : node;
  return call?.callee?.name === 'module' ? textOf(call.arguments[1]) : '';
}

function membersOf({ body }, file) {
  return (body?.body ?? [])
    .filter((member) => member.key?.name && member.kind !== 'constructor' && member.accessibility !== 'private')
    .map((member) => ({
      name: member.key.name + (member.kind === 'get' ? '' : callOf(member.value ?? member)),
      doc: file.docOf(member),
    }))
    .filter(
      ({ name, doc }, index, all) =>
        !doc.startsWith('@internal') && all.findIndex((other) => other.name === name) === index,
    );
}

/** Each export of a file by its name, with overloads as further entries. */
async function exportsOf(path) {
  const file = await parsed(path);
  const found = [];
  for (const node of file.body) {
    if (node.source && node.type.startsWith('Export')) {
      const inner = await exportsOf(join(dirname(path), node.source.value.replace(/\.js$/, '.ts')));
      if (node.type === 'ExportAllDeclaration') found.push(...inner);
      for (const { local, exported } of node.specifiers ?? [])
        found.push(
          ...inner.filter(({ name }) => name === local.name).map((entry) => ({ ...entry, name: exported.name })),
        );
    } else if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      const declared = node.declaration.declarations?.[0] ?? node.declaration;
      const hasMembers = /Class|Interface/.test(declared.type);
      const isImplementation =
        declared.type === 'FunctionDeclaration' && found.some(({ name }) => name === declared.id.name);
      if (isImplementation) continue;
      found.push({
        name: declared.id.name,
        call: callOf(declared.init ?? declared),
        doc: file.docOf(node) || descriptionOf(declared.init),
        isType: /Interface|TypeAlias/.test(declared.type),
        members: hasMembers ? membersOf(declared, file) : [],
        path,
      });
    }
  }
  return found;
}

const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (rows) => ['| Name | Meaning |', '|---|---|', ...rows].join('\n');

async function sectionFor(entry, path) {
  const all = (await exportsOf(path)).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const link = ({ name, call, path: file }) => `[\`${name}${call}\`](../${relative(ROOT, file).replaceAll('\\', '/')})`;
  return [
    `## \`markspace${entry.slice(1)}\``,
    table(all.map((each) => row(`${each.isType ? 'type ' : ''}${link(each)}`, each.doc))),
    ...all
      .filter(({ members }) => members.length > 0)
      .flatMap(({ name, members }) => [
        `### \`${name}\``,
        table(members.map((member) => row(`\`${member.name}\``, member.doc))),
      ]),
  ].join('\n\n');
}

export async function api() {
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const sections = Object.entries(exports).map(([entry, { types }]) => sectionFor(entry, join(ROOT, types.at(-1))));
  return (await Promise.all(sections)).join('\n\n');
}
