import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Deployment, StatefulSet } from 'kubernetes-models/apps/v1';
import { PodDisruptionBudget } from 'kubernetes-models/policy/v1';
import { Service } from 'kubernetes-models/v1';
import { describe, expect, it } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { loadConfig } from '../../services/cli/config/load-config.js';
import { listSettings } from '../../services/cli/config/settings.js';
import { SERVICE_NAMES } from '../../shared/contracts/config/config.js';
import { scratchFile } from '../support/cli.js';
import { findTool, toolOrSkip } from '../support/tools.js';
import { DEPLOY } from './shipped-nats.js';

const read = (file: string) => readFileSync(join(DEPLOY, file), 'utf8');
const manifests = (file: string) => parseAllDocuments(read(file)).map((document) => document.toJS());
const variablesIn = (...files: string[]) =>
  files.flatMap((file) => [...read(`nats/${file}`).matchAll(/\$(NATS_\w+)/g)].map(([, name]) => name)).sort();
const MODELS = { Deployment, StatefulSet, PodDisruptionBudget, Service };

describe('deploy/', () => {
  it('has Prometheus rules that pass their own tests, one for each', (context) => {
    const promtool = toolOrSkip(context, ['promtool']);
    const run = (...args: string[]) => execFileSync(promtool, args, { cwd: join(DEPLOY, 'prometheus') }).toString();
    expect(run('check', 'rules', 'rules.yaml')).toContain('SUCCESS');
    expect(run('test', 'rules', 'rules.test.yaml')).toContain('SUCCESS');
    expect(parse(read('prometheus/rules.test.yaml')).tests.map((test) => test.alert_rule_test[0].alertname)).toEqual(
      parse(read('prometheus/rules.yaml')).groups[0].rules.map(({ alert }) => alert),
    );
  });

  it('has manifests that fit the schemas of Kubernetes, with every service and probes', () => {
    const all = parse(read('kustomization.yaml')).resources.flatMap(manifests);
    const [patch] = manifests('kubernetes/pod.patch.yaml');
    const deployments = all.filter(({ kind }) => kind === 'Deployment');
    const patched = { ...patch, spec: { ...patch.spec, selector: deployments[0].spec.selector } };
    for (const manifest of [...all, patched]) new MODELS[manifest.kind](manifest).validate();
    expect(deployments.map(({ spec }) => spec.template.spec.containers[0].args.at(-1))).toEqual(SERVICE_NAMES);
    const [nats] = all.find(({ kind }) => kind === 'StatefulSet').spec.template.spec.containers;
    for (const container of [nats, patch.spec.template.spec.containers[0]])
      expect(Object.keys(container)).toEqual(
        expect.arrayContaining(['startupProbe', 'livenessProbe', 'readinessProbe']),
      );
    const needed = variablesIn('accounts.conf', 'single.conf', 'cluster.conf');
    expect(nats.env.map(({ name }) => name).sort()).toEqual(needed);
  });

  it('sets only what Fairlead and its NATS configuration read', async () => {
    const known = ['FAIRLEAD_CONFIG', ...listSettings().flatMap(({ variable }) => [variable, `${variable}_FILE`])];
    const files = ['Dockerfile', 'compose.yaml', 'kubernetes/pod.patch.yaml', 'systemd/fairlead.service'];
    expect(known).toEqual(expect.arrayContaining(files.flatMap((file) => read(file).match(/\bFAIRLEAD_\w+/g))));
    const { environment } = parse(read('compose.yaml')).services.nats;
    expect(Object.keys(environment).sort()).toEqual(variablesIn('accounts.conf', 'single.conf'));
    const tokens = scratchFile('tokens', [{ name: 'duty', role: 'operator', token: 'a'.repeat(24) }]);
    const file = join(DEPLOY, 'kubernetes/fairlead.json');
    expect((await loadConfig({ file, env: { FAIRLEAD_HTTP_TOKENS_FILE: tokens } })).nats.replicas).toBe(3);
  });

  it.runIf(findTool(['systemd-analyze']))('has a unit in which systemd finds no fault', () => {
    const { status, stderr } = spawnSync('systemd-analyze', ['verify', join(DEPLOY, 'systemd/fairlead.service')]);
    expect([status, stderr.toString().includes('fairlead.service')]).toEqual([0, false]);
  });
});
