// Fails on an import cycle between files, or between folders that stand side by side. Imports of types count.
// Imports such as #platform are left out, because the table in boundaries.js already puts the libs in order.
// dependency-cruiser finds the imports. Its own rule for folders misses a cycle that enters one by a subfolder.
import { cruise } from 'dependency-cruiser';

const { output } = await cruise(process.argv.slice(2), {
  tsPreCompilationDeps: true,
  exclude: '(^|/)(generated|node_modules|dist)/',
});
const imports = output.modules.flatMap(({ source, dependencies }) =>
  dependencies
    .filter(({ module }) => module.startsWith('.'))
    .map(({ resolved }) => ({ from: source, to: resolved })),
);

/** An import as a link between the two entries of one folder that hold its ends. A folder's name ends in a slash. */
function betweenSiblings({ from, to }) {
  const paths = [from, to].map((file) => file.split(/(?<=\/)/));
  const depth = paths[0].findIndex((part, index) => part !== paths[1][index]);
  const [source, target] = paths.map((parts) => parts.slice(0, depth + 1).join(''));
  return { from: source, to: target, because: `${from} imports ${to}` };
}

/** The fewest links that lead from `start` to `end`, if any do. */
function route(linksFrom, start, end) {
  const routes = new Map([[start, []]]);
  for (const [place, taken] of routes) {
    if (place === end) return taken;
    for (const link of linksFrom.get(place) ?? [])
      if (!routes.has(link.to)) routes.set(link.to, [...taken, link]);
  }
}

/** The shortest cycle through each link, once each. */
function cyclesIn(links) {
  const linksFrom = Map.groupBy(links, ({ from }) => from);
  const cycles = links.flatMap((link) => {
    const back = route(linksFrom, link.to, link.from);
    return back ? [[link, ...back]] : [];
  });
  return [
    ...new Map(
      cycles.map((cycle) => [
        cycle
          .map(({ from }) => from)
          .sort()
          .join(),
        cycle,
      ]),
    ).values(),
  ];
}

const chain = (cycle) => [cycle[0].from, ...cycle.map(({ to }) => to)].join(' → ');

// A test may reach into any folder of its app or lib, so only the files' rule applies to it.
const faults = [
  ...cyclesIn(imports).map((cycle) => `Files in a cycle: ${chain(cycle)}`),
  ...cyclesIn(imports.filter(({ from }) => !/\.(test|fixture)\.ts$/.test(from)).map(betweenSiblings))
    .filter((cycle) => cycle.filter(({ from }) => from.endsWith('/')).length > 1)
    .map((cycle) =>
      [`Folders in a cycle: ${chain(cycle)}`, ...cycle.map(({ because }) => because)].join('\n  '),
    ),
];
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
