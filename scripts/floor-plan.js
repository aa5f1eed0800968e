// Which code may import which, for ESLint to enforce. docs/architecture.md gives the reasons.

/** Each may import only those before it. */
const LAYERS = [
  'shared/base',
  'shared/geo',
  'shared/core/model',
  'shared/core/navigation',
  'shared/core/solver',
  'shared/core/hedging',
  'shared/contracts',
  'shared/platform',
  'services',
];

const SERVICES = ['alerts', 'console', 'fleet', 'ingest', 'planner', 'simulator'];

/** Decisions, which do no I/O and read no clock. */
export const PURE = ['shared/core', 'shared/contracts', 'services/fleet/tracking', 'services/planner/planning'];

/** What only the model's rules may read. Other code calls a rule, so that none can drift from it. */
export const MODEL_ONLY_FIELDS = [
  'rates',
  'earliestHours',
  'cargoOpensHours',
  'minConnectionHours',
  'congestion',
  'windowHours',
  'tollPerTeu',
  'crossingShare',
];

/** The pure part of a service, which knows nothing of the process around it. */
const pureParts = PURE.filter((folder) => folder.startsWith('services/')).map((folder) => {
  const [, service, part] = folder.split('/');
  return { target: folder, from: `services/${service}`, except: [part] };
});

export const FORBIDDEN_IMPORTS = [
  ...LAYERS.map((target, index) => ({
    target,
    from: [...LAYERS.slice(index + 1), 'shared/index.ts', 'shared/library.ts', 'scripts', 'test'],
    message: `Imports run one way: ${LAYERS.join(' ← ')}.`,
  })),
  { target: 'shared', from: 'services', message: 'Shared code knows no service.' },
  {
    target: 'shared/contracts',
    from: ['shared/core/solver', 'shared/core/hedging'],
    message: 'A contract knows the model, and no search.',
  },
  ...SERVICES.map((service) => ({
    target: `services/${service}`,
    from: 'services',
    except: [service],
    message: 'Services meet only on NATS. The command line alone wires them up.',
  })),
  ...[{ target: PURE, from: 'shared/platform' }, ...pureParts].map((zone) => ({
    ...zone,
    message: 'This code is pure: it does no I/O.',
  })),
];
