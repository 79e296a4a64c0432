import type { Rule } from 'eslint';
import { existsSync, globSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');

/** Each folder of src-shared imports only those before it. */
const LAYERS = [
  'numerics',
  'text',
  'settings',
  'document',
  'market',
  'admission',
  'behaviour',
  'models',
  'policy',
  'analyses',
  'study',
  'examples',
];

/** The folders of features, with what the rest of the source may import from each. Examples are made for one feature. */
const FEATURES = {
  'src-shared/admission/mechanisms': /^(registry|mechanism)$/,
  'src-shared/models': /^(registry|model|estimator|keys|result|advice|world|dry-run-spec|common\/.*)$/,
  'src-shared/policy/levers': /^(registry|lever)$/,
  'src-shared/policy/measures': /^(registry|measure)$/,
};

const pathOf = (file: string): string => relative(ROOT, file).split(sep).join('/');

/** What an import names, from the top of the project. A package gives nothing. */
function targetOf(file: string, source: string): string | undefined {
  const own = source.startsWith('.')
    ? join(dirname(file), source)
    : /^@(shared|main)\//.test(source) && join(ROOT, `src-${source.slice(1)}`);
  if (!own) return undefined;
  return pathOf(existsSync(own) && statSync(own).isDirectory() ? join(own, 'index') : own);
}

/** The two folders, side by side in one parent, that an import goes between. */
function crossing(from: string, to: string): string[] | undefined {
  const [a, b] = [from.split('/'), to.split('/')];
  const at = a.findIndex((part, k) => part !== b[k]);
  return at > 0 && at < Math.min(a.length, b.length) - 1
    ? [a, b].map((parts) => parts.slice(0, at + 1).join('/'))
    : undefined;
}

type Graph = Map<string, Set<string>>;
let graph: Graph | undefined;

function folderGraph(): Graph {
  const edges: Graph = new Map();
  for (const file of globSync('src-*/**/*.{ts,vue}', { cwd: ROOT }).map((name) => join(ROOT, name))) {
    for (const [, source] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)) {
      const [from, to] = crossing(pathOf(file), targetOf(file, source) ?? '') ?? [];
      if (from) edges.set(from, (edges.get(from) ?? new Set<string>()).add(to));
    }
  }
  return edges;
}

function leadsTo(from: string, to: string, seen = new Set<string>()): boolean {
  if (from === to || seen.has(from)) return from === to;
  seen.add(from);
  return [...((graph ??= folderGraph()).get(from) ?? [])].some((next) => leadsTo(next, to, seen));
}

function faultOf(from: string, to: string): string | undefined {
  const [own, other] = crossing(from, to) ?? [];
  const rank = (folder: string): number => LAYERS.indexOf(folder.replace('src-shared/', ''));
  if (own && dirname(own) === 'src-shared' && (rank(other) < 0 || rank(other) > rank(own)))
    return `${own} may import only the layers before it.`;
  if (own && leadsTo(other, own)) return `${other} already depends on ${own}, so this makes a cycle.`;
  const [folder, open] = Object.entries(FEATURES).find(([name]) => to.startsWith(`${name}/`)) ?? [];
  const isOutside = folder && !from.startsWith(`${folder}/`) && !from.startsWith('src-shared/examples/');
  return isOutside && !open?.test(to.slice(folder.length + 1))
    ? `Ask the registry of ${folder} what a feature can do, and do not name one.`
    : undefined;
}

export const layers: Rule.RuleModule = {
  meta: { type: 'problem' },
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'(node: Rule.Node) {
      const source = 'source' in node ? node.source : undefined;
      const to =
        source?.type === 'Literal' && typeof source.value === 'string' && targetOf(context.filename, source.value);
      const message = to && faultOf(pathOf(context.filename), to);
      if (message) context.report({ node, message });
    },
  }),
};
