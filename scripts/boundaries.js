// The ESLint rule that keeps the parts of the tree apart.
import path from 'node:path';

const ROOT = path.join(import.meta.dirname, '..');

/** The libs that each lib may import. An app may import any lib. */
const LIB_IMPORTS = {
  errors: [],
  actuarial: ['errors'],
  contracts: ['errors', 'actuarial'],
  rules: ['errors', 'actuarial', 'contracts'],
  calculators: ['errors', 'actuarial', 'contracts', 'rules'],
  public: ['errors', 'actuarial', 'contracts', 'rules'],
  intake: ['errors', 'actuarial'],
  platform: ['errors', 'actuarial', 'contracts', 'intake'],
  messaging: ['errors', 'actuarial', 'contracts', 'platform'],
  replicas: ['errors', 'actuarial', 'contracts', 'rules', 'platform', 'messaging'],
  hosting: ['errors', 'actuarial', 'contracts', 'rules', 'calculators', 'platform', 'messaging', 'replicas'],
};

/** The libs that load anywhere, and the only packages that they may use. */
const PURE_LIBS = {
  errors: [],
  actuarial: ['decimal.js'],
  contracts: ['zod'],
  rules: ['lru-cache'],
  calculators: ['zod'],
  public: [],
};

function partOf(file) {
  const [kind, name] = path.relative(ROOT, file).split(path.sep);
  return { kind, name };
}

/** Why `file` may not import `specifier`, if it may not. */
export function importFault(file, specifier) {
  const from = partOf(file);
  if (specifier.startsWith('#')) {
    const allowed =
      from.kind !== 'libs' || LIB_IMPORTS[from.name]?.includes(specifier.slice(1).split('/')[0]);
    return allowed ? undefined : `libs/${from.name} may not import ${specifier}.`;
  }
  if (specifier.startsWith('.')) {
    const to = partOf(path.resolve(path.dirname(file), specifier));
    if (from.kind === 'bench' || to.kind === 'examples' || (to.kind === from.kind && to.name === from.name))
      return undefined;
    if (to.kind === 'libs') return `Import this lib as #${to.name}.`;
    return from.kind === 'apps' && from.name === 'cli' ? undefined : 'Only the CLI may import a service.';
  }
  const packages = from.kind === 'libs' && PURE_LIBS[from.name];
  if (packages && !packages.includes(specifier))
    return `libs/${from.name} may use only ${packages.join(', ')}.`;
  return undefined;
}

export const boundaries = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && importFault(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
