import fs from 'node:fs';
import { ScaledObject } from '@kubernetes-models/keda/keda.sh/v1alpha1';
import { Deployment } from 'kubernetes-models/apps/v1';
import { Ingress } from 'kubernetes-models/networking.k8s.io/v1';
import { PodDisruptionBudget } from 'kubernetes-models/policy/v1';
import { ConfigMap, Service } from 'kubernetes-models/v1';
import { parseAllDocuments } from 'yaml';
import { SERVICES, SERVICE_PATHS } from '#contracts';
import { readSettings } from '#platform';
import { scratchFolder } from '../support/processes.ts';
import { runProgram } from '../support/programs.ts';
import { freePort } from '../support/servers.ts';
import { image } from './image.ts';

const MODELS = { ConfigMap, Deployment, Ingress, PodDisruptionBudget, ScaledObject, Service };

let folder, objects;
const find = (kind, name) => objects.find((object) => object.kind === kind && object.metadata.name === name);

beforeAll(async () => {
  folder = scratchFolder();
  // Some builds of kubectl ask the current cluster for its version. This one is nowhere.
  const nowhere = {
    clusters: [{ name: 'none', cluster: { server: `http://127.0.0.1:${await freePort()}` } }],
    contexts: [{ name: 'none', context: { cluster: 'none' } }],
  };
  fs.writeFileSync(`${folder}/config`, JSON.stringify({ ...nowhere, 'current-context': 'none' }));
  const built = await runProgram('kubectl', ['kustomize', 'deploy/kubernetes'], {
    env: { PATH: process.env.PATH, HOME: folder, KUBECONFIG: `${folder}/config` },
  });
  objects = parseAllDocuments(built).map((document) => document.toJS());
});

it('builds objects that fit their schemas', () => {
  expect(objects).toHaveLength(3 * SERVICES.length + 3);
  for (const object of objects) expect(() => new MODELS[object.kind](object).validate()).not.toThrow();
});

it.each(SERVICES)('gives %s its own secret and pods, and settings that production accepts', (service) => {
  const name = `hoken-${service}`;
  const { metadata, spec } = find('Deployment', name).spec.template;
  const [container] = spec.containers;
  expect(metadata.labels['app.kubernetes.io/component']).toBe(service);
  expect(find('Service', name).spec.selector).toEqual(metadata.labels);
  expect(find('PodDisruptionBudget', name).spec.selector.matchLabels).toEqual(metadata.labels);
  expect(spec.topologySpreadConstraints[0].labelSelector.matchLabels).toEqual(metadata.labels);
  expect(spec.volumes[0].secret.secretName).toBe(name);

  fs.writeFileSync(`${folder}/kafka-password`, 'secret');
  fs.writeFileSync(
    `${folder}/database-url`,
    /postgres:\/\/\S+verify-full[^'\s]*/.exec(fs.readFileSync('docs/deployment.md', 'utf8'))[0],
  );
  const given = {
    ...find('ConfigMap', container.envFrom[0].configMapRef.name).data,
    ...Object.fromEntries(container.env.map((variable) => [variable.name, variable.value ?? service])),
  };
  const local = Object.entries(given).map(([key, value]) => [
    key,
    value.replace('$(SERVICE)', service).replace(container.volumeMounts[0].mountPath, folder),
  ]);
  const settings = readSettings({ ...image.env, ...Object.fromEntries(local) });
  expect(settings).toMatchObject({ NODE_ENV: 'production', KAFKA_USERNAME: name });
  expect(container.ports.map(({ containerPort }) => containerPort)).toEqual([
    settings.PORT,
    settings.METRICS_PORT,
  ]);
});

it('routes each path to its service, and scales reserving alone', () => {
  const { paths } = find('Ingress', 'hoken').spec.rules[0].http;
  const routed = Object.fromEntries(paths.map(({ path, backend }) => [path, backend.service.name]));
  for (const service of SERVICES)
    for (const first of SERVICE_PATHS[service])
      expect([first, routed[`/v1/${first}`] ?? routed['/v1']]).toEqual([first, `hoken-${service}`]);
  expect(
    find('Deployment', find('ScaledObject', 'hoken-reserving').spec.scaleTargetRef.name).spec,
  ).not.toHaveProperty('replicas');
});

it('has alerts that Prometheus accepts, and that fire when they should', async () => {
  expect(await runProgram('promtool', ['test', 'rules', 'deploy/prometheus/alerts.test.yaml'])).toContain(
    'SUCCESS',
  );
});
