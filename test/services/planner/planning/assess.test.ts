import { expect, it } from 'vitest';
import { System } from '../../../../services/cli/backtest/system.js';
import { whatIfJob } from '../../../../services/planner/planning/assess/assess-jobs.js';
import { assess } from '../../../../services/planner/planning/assess/assess.js';
import { hoursOf } from '../../../../shared/base/time.js';
import { configSchema } from '../../../../shared/contracts/config/config.js';
import { Network } from '../../../../shared/core/model/network.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { at, closed, smallFleet } from '../../../shared/core/model/small-fleet.js';

it('does not say of a what-if that repeats a closure that no vessel is due there', () => {
  const network = new Network(parseScenario(smallFleet()));
  const system = new System(network, configSchema.parse({}));
  const notice = { id: 'storm', at: at(0), ...closed('C', 30, 60) } as const;
  const suppose = () => assess(network, whatIfJob(system.factsAt(hoursOf(at(0))), { notices: [notice] }, 24));
  expect(suppose().assessment.vessels.map(({ id }) => id)).toContain('V');
  system.take(notice);
  expect(suppose().assessment).toMatchObject({ vessels: [], why: "It would change no vessel's times." });
});
